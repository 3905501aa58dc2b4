-- Compiles the checkout's parser into Neovim's cache, and loads it.
local M = {}

local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)))
local sources = vim.fs.normalize(vim.fs.dirname(this_file) .. "/../../../../tree-sitter-mznu/src")
local source = sources .. "/parser.c"
local library = vim.fn.stdpath("cache") .. "/mznu/parser.so"

---@return string? failure
local function compile()
  if vim.fn.executable("cc") == 0 then
    return "there is no `cc` on the PATH"
  end
  vim.fn.mkdir(vim.fs.dirname(library), "p")
  local result = vim.system({ "cc", "-shared", "-fPIC", "-O1", "-I", sources, source, "-o", library }):wait()
  return result.code ~= 0 and result.stderr or nil
end

---@return boolean loaded
function M.load()
  local failure = vim.fn.getftime(library) < vim.fn.getftime(source) and compile()
  if failure then
    vim.notify_once("mznu: cannot compile the parser for highlighting: " .. failure, vim.log.levels.WARN)
    return false
  end
  vim.treesitter.language.add("mznu", { path = library })
  return true
end

return M
