-- The workspace's findings as a quickfix list, which follows them as they are mended.
local lsp = require("whichword.client")

local M = {}

local GROUP = "whichword.workspace"

local function is_before(a, b)
  local first, second = vim.fn.bufname(a.bufnr), vim.fn.bufname(b.bufnr)
  if first ~= second then
    return first < second
  end
  return a.lnum < b.lnum or (a.lnum == b.lnum and a.col < b.col)
end

--- The current entry stays, or gives way to the one before, so that :cnext passes over none.
local function fill(list, client)
  local namespace = vim.lsp.diagnostic.get_namespace(client.id)
  local items = vim.diagnostic.toqflist(vim.diagnostic.get(nil, { namespace = namespace }))
  table.sort(items, is_before)
  local old = vim.fn.getqflist({ id = list, idx = 0, items = 0 })
  local current, index = old.items[old.idx], 1
  for number, item in ipairs(current and items or {}) do
    index = is_before(current, item) and index or number
  end
  vim.fn.setqflist({}, "r", { id = list, items = items, idx = #items > 0 and index or nil })
end

local function follow(list, client)
  local group, is_due = vim.api.nvim_create_augroup(GROUP, {}), false
  vim.api.nvim_create_autocmd("DiagnosticChanged", {
    group = group,
    callback = function()
      if not is_due then
        is_due = true
        vim.defer_fn(function()
          is_due = false
          if vim.fn.getqflist({ id = list }).id == list then
            fill(list, client)
          end
        end, 300)
      end
    end,
  })
  vim.api.nvim_create_autocmd("LspProgress", {
    group = group,
    callback = function(event)
      local message = event.data.params.value.message
      if event.data.client_id == client.id and message and message:find("workspace") then
        local line = ("whichword: %s (:Whichword cancel)"):format(message)
        vim.api.nvim_echo({ { vim.fn.strcharpart(line, 0, vim.v.echospace) } }, false, {})
      end
    end,
  })
end

--- With no file open that it checks, the server is started for the current folder.
local function client_for(buffer)
  local client = lsp.find(buffer)
  if client then
    return client
  end
  local config, folder = vim.deepcopy(vim.lsp.config.whichword), vim.fn.getcwd()
  config.root_dir = vim.fs.root(folder, config.root_markers) or folder
  client = vim.lsp.get_client_by_id(vim.lsp.start(config, { attach = false }) or 0)
  local is_up = client and vim.wait(20000, function()
    return client.initialized or client:is_stopped()
  end)
  return is_up and client.initialized and client
    or error("the server did not start; see :checkhealth whichword", 0)
end

function M.check(buffer)
  local client = client_for(buffer)
  if vim.tbl_isempty(client.workspace_folders or {}) then
    local folder = { uri = vim.uri_from_fname(vim.fn.getcwd()), name = vim.fn.getcwd() }
    client.workspace_folders = { folder }
    local event = { added = { folder }, removed = {} }
    client:notify("workspace/didChangeWorkspaceFolders", { event = event })
  end
  vim.fn.setqflist({}, " ", { title = "whichword", items = {} })
  local list = vim.fn.getqflist({ id = 0 }).id
  follow(list, client)
  local result = lsp.run(client, "checkWorkspace")
  fill(list, client)
  local count = vim.fn.getqflist({ id = list, size = 0 }).size
  if count > 0 then
    local window = vim.api.nvim_get_current_win()
    vim.cmd("botright copen")
    vim.api.nvim_set_current_win(window) -- The writer may have gone on typing.
  end
  local told = ("%d found, %d files checked"):format(count, result.files)
  lsp.say(result.cancelled and "cancelled" or told)
end

function M.cancel()
  for _, client in ipairs(vim.lsp.get_clients({ name = "whichword" })) do
    lsp.run(client, "clearWorkspace")
  end
end

return M
