vim.bo.commentstring = "% %s"
vim.bo.comments = "s1:/*,mb:*,ex:*/,:%"
vim.opt_local.foldexpr = "v:lua.vim.treesitter.foldexpr()"
vim.b.undo_ftplugin = "setlocal commentstring< comments< foldexpr< | call v:lua.vim.treesitter.stop()"

if require("mznu.parser").load() then
  vim.treesitter.start()
end
require("mznu.server").attach()
