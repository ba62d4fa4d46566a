-- Finding whichword-ls, and saying how to install it.
local M = {}

local NAME = "whichword-ls"
local checkout = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h")
local group, warned

--- uv and pipx install into a folder that is often not on the PATH.
function M.program()
  local folder = vim.env.UV_TOOL_BIN_DIR or vim.env.XDG_BIN_HOME or "~/.local/bin"
  local installed = vim.fs.joinpath(vim.fs.normalize(folder), NAME)
  return vim.fn.executable(NAME) == 0 and vim.fn.executable(installed) == 1 and installed or NAME
end

function M.is_missing(cmd)
  return type(cmd) == "table" and vim.fn.executable(cmd[1]) == 0
end

--- The plugin's folder is a checkout, so the server can be installed from it.
function M.install_command()
  if not vim.uv.fs_stat(vim.fs.joinpath(checkout, "pyproject.toml")) then
    return "uv tool install PATH-OF-A-WHICHWORD-CHECKOUT"
  end
  local needs_quotes = checkout:find("[^%w/._-]")
  return "uv tool install " .. (needs_quotes and vim.fn.shellescape(checkout) or checkout)
end

local function warn_if_missing()
  local config = vim.lsp.config.whichword
  -- vim.lsp.is_enabled came with 0.11.2.
  local enabled = not vim.lsp.is_enabled or vim.lsp.is_enabled("whichword")
  if warned or not enabled or not M.is_missing(config.cmd) then
    return
  end
  warned = vim.iter(vim.api.nvim_list_bufs()):any(function(buffer)
    return not config.filetypes or vim.list_contains(config.filetypes, vim.bo[buffer].filetype)
  end)
  if warned then
    local message = "%s is not installed. Run this, then restart Neovim: %s"
    vim.notify(message:format(config.cmd[1], M.install_command()), vim.log.levels.WARN)
  end
end

--- Neovim only logs that a server is missing. Say so once, at the first file that needs it.
function M.watch()
  if not group then
    group = vim.api.nvim_create_augroup("whichword", {})
    local callback = vim.schedule_wrap(warn_if_missing)
    vim.api.nvim_create_autocmd("FileType", { group = group, callback = callback })
    callback()
  end
end

return M
