-- :checkhealth whichword
local server = require("whichword.server")

local M = {}

local function check_server(cmd)
  if type(cmd) ~= "table" then
    return vim.health.info("The server is started by a function of your own")
  end
  if server.is_missing(cmd) then
    return vim.health.error(cmd[1] .. " is not found", {
      ("Run `%s`, then restart Neovim"):format(server.install_command()),
      "uv is at https://docs.astral.sh/uv/, and `pipx install` works as well",
      'Or give its path: vim.lsp.config("whichword", { cmd = { "/path/to/whichword-ls" } })',
    })
  end
  local asked = vim.list_extend(vim.deepcopy(cmd), { "--version" })
  local result = vim.system(asked, { text = true }):wait(20000)
  if result.code == 0 then
    vim.health.ok(("%s, at %s"):format(vim.trim(result.stdout), vim.fn.exepath(cmd[1])))
  else
    vim.health.error(cmd[1] .. " does not run: " .. vim.trim(result.stderr or ""))
  end
end

local function check_clients()
  local clients = vim.lsp.get_clients({ name = "whichword" })
  for _, client in ipairs(clients) do
    local buffers, root = vim.tbl_count(client.attached_buffers), client.root_dir or "no project"
    vim.health.ok(("Checking %d buffer(s) in %s"):format(buffers, root))
  end
  if #clients > 0 then
    return
  end
  -- vim.lsp.is_enabled came with 0.11.2.
  if vim.lsp.is_enabled and not vim.lsp.is_enabled("whichword") then
    vim.health.warn("Not enabled", 'Add vim.lsp.enable("whichword") to your init.lua')
  else
    vim.health.info("Not running yet: it starts with the first file of a type that it checks")
  end
end

function M.check()
  vim.health.start("whichword")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("whichword needs Neovim 0.11 or later")
  end
  check_server(vim.lsp.config.whichword.cmd)
  check_clients()
end

return M
