-- Connects buffers to `mznu lsp`.
local M = {}

---@param _ vim.lsp.Client
---@param buffer integer
local function show_inlay_hints(_, buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
end

---All buffers share one server, which then sees unsaved edits to any included file.
---@param client vim.lsp.Client
---@return boolean
local function is_ours(client)
  return client.name == "mznu" and not client:is_stopped()
end

---Attaches the current buffer, if it is a file's.
---@return nil
function M.attach()
  if vim.bo.buftype ~= "" or vim.api.nvim_buf_get_name(0) == "" then
    return
  end
  ---@type string
  local program = vim.g.mznu_path or "mznu"
  if vim.fn.executable(program) == 0 then
    vim.notify_once(("mznu: cannot find `%s`: install it, or set vim.g.mznu_path"):format(program), vim.log.levels.WARN)
    return
  end
  vim.lsp.start({ name = "mznu", cmd = { program, "lsp" }, on_attach = show_inlay_hints }, { reuse_client = is_ours })
end

return M
