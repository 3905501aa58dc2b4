vim.filetype.add({ extension = { mzn = "minizinc", dzn = "minizinc", fzn = "minizinc" } })
vim.treesitter.language.register("mznu", "minizinc")

-- Left alone, a unit would look like any type, which the default colour scheme does not colour.
vim.api.nvim_set_hl(0, "@type.unit.mznu", { link = "Identifier", default = true })
vim.api.nvim_set_hl(0, "@type.dimension.mznu", { link = "Special", default = true })
vim.api.nvim_set_hl(0, "@lsp.typemod.type.unit.minizinc", { link = "@type.unit.mznu", default = true })
vim.api.nvim_set_hl(0, "@lsp.typemod.type.dimension.minizinc", { link = "@type.dimension.mznu", default = true })
