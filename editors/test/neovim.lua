-- Checks a headless Neovim that has the shipped set-up and model.mzn open. It exits with 1 if a check fails.

---@param actual any
---@param expected any
local function assert_equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

---@param text string
---@return integer row, integer column Both from 0, of the first occurrence.
local function find(text)
  for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local column = line:find(text, 1, true)
    if column then
      return row - 1, column - 1
    end
  end
  error("the model has no " .. text)
end

---@param text string
---@return string[]
local function captures_at(text)
  return vim.iter(vim.treesitter.get_captures_at_pos(0, find(text))):map(function(it) return it.capture end):totable()
end

---@param count integer
---@return vim.Diagnostic[]
local function await_diagnostics(count)
  vim.wait(20000, function() return #vim.diagnostic.get(0) == count end)
  assert_equal(#vim.diagnostic.get(0), count)
  return vim.diagnostic.get(0)
end

---@type [string, fun()][]
local checks = {
  { "highlights units apart from the rest", function()
    assert_equal(vim.bo.filetype, "minizinc")
    vim.treesitter.get_parser():parse()
    for text, capture in pairs({
      ["mass"] = "type.dimension",
      ["sack"] = "type.unit",
      ["kg/p"] = "type.unit",
      ["p of"] = "label.index",
      ["coord"] = "keyword.coordinate",
      ["% when"] = "comment",
      ["at \\("] = "string",
      ["start)"] = "variable",
    }) do
      assert_equal({ text, captures_at(text) }, { text, { capture } })
    end
  end },

  { "colours a unit unlike a type or a variable", function()
    ---@param group string
    ---@return integer?
    local function colour(group)
      return vim.api.nvim_get_hl(0, { name = group, link = false }).fg
    end
    local unit = assert(colour("@type.unit.mznu"))
    assert(unit ~= colour("@type.builtin") and unit ~= colour("@variable"))
  end },

  { "loads every query", function()
    for _, name in ipairs({ "highlights", "locals", "folds", "indents" }) do
      assert(vim.treesitter.query.get("mznu", name), name)
    end
  end },

  { "folds an item", function()
    vim.wo.foldmethod = "expr"
    assert_equal(vim.fn.foldclosedend(find("predicate") + 1), find("endif") + 1)
  end },

  { "shows a unit error until it is corrected", function()
    local row = find("1@sec")
    local diagnostic = await_diagnostics(1)[1]
    assert_equal(vim.split(diagnostic.message, "\n")[1], 'unit mismatch: expected "kg", but got "sec"')
    assert_equal(diagnostic.lnum, row)
    vim.api.nvim_buf_set_lines(0, row, row + 1, true, { "int@kg: w = 1@tonne;" })
    await_diagnostics(0)
  end },

  { "shares one server between folders", function()
    vim.cmd.split(vim.fn.tempname() .. ".mzn")
    assert(vim.wait(20000, function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end), "no server is attached")
    assert_equal(#vim.lsp.get_clients(), 1)
  end },
}

local failed = 0
for _, check in ipairs(checks) do
  local passed, failure = pcall(check[2])
  io.stdout:write(passed and ("ok: %s\n"):format(check[1]) or ("FAILED: %s: %s\n"):format(check[1], failure))
  failed = failed + (passed and 0 or 1)
end
io.stdout:write(("neovim: %d passed, %d failed\n"):format(#checks - failed, failed))
vim.cmd(failed == 0 and "quitall!" or "cquit")
