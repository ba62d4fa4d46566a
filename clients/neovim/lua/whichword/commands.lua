-- :Whichword
local lsp = require("whichword.client")

local M = {}

local LEVELS = { "low", "normal", "high" }

local function attached(buffer)
  return vim.lsp.get_clients({ name = "whichword", bufnr = buffer })[1]
    or error("this buffer is not checked; see :checkhealth whichword", 0)
end

local function running(buffer)
  return lsp.find(buffer) or error("open a file that is checked first", 0)
end

--- What names the project: the buffer's file, or else the client's folder.
local function place(client, buffer)
  return client.attached_buffers[buffer] and vim.uri_from_bufnr(buffer) or vim.NIL
end

local actions = {}

function actions.proofread(buffer, how)
  require("whichword.proofreading").start(attached(buffer), buffer, how == "harder")
end

function actions.fixall(buffer)
  local fixed = lsp.run(attached(buffer), "fixDocument", vim.uri_from_bufnr(buffer))
  lsp.say(fixed > 0 and fixed .. " fixed" or "nothing is sure enough to fix unseen")
end

function actions.workspace(buffer)
  require("whichword.workspace").check(buffer)
end

function actions.cancel()
  require("whichword.workspace").cancel()
end

function actions.sensitivity(buffer, level)
  local client = running(buffer)
  if level then
    local change = { whichword = { sensitivity = level } }
    vim.lsp.config("whichword", { settings = change })
    for _, each in ipairs(vim.lsp.get_clients({ name = "whichword" })) do
      each.settings = vim.tbl_deep_extend("force", each.settings, change)
      each:notify("workspace/didChangeConfiguration", { settings = each.settings })
    end
  end
  local now = lsp.run(client, "sensitivity", place(client, buffer))
  local overruled = level and level ~= now and ", since the project's config says so" or ""
  lsp.say("the sensitivity is " .. now .. overruled)
end

function actions.ignored(buffer)
  local client = running(buffer)
  local uri = place(client, buffer)
  local entries = lsp.run(client, "listIgnored", uri)
  if #entries == 0 then
    return lsp.say("nothing is ignored here")
  end
  local options = { prompt = "Choose an entry to stop ignoring it:" }
  function options.format_item(entry)
    return ("%s (%s)"):format(entry.label, entry.detail)
  end
  vim.ui.select(entries, options, function(entry)
    lsp.async(function()
      if entry and type(entry.id) ~= "table" then
        lsp.say('that one is in your vim.lsp.config("whichword")')
      elseif entry and lsp.run(client, "undoIgnore", uri, entry.id) then
        lsp.say("no longer ignoring " .. entry.label)
      end
    end)
  end)
end

local OPTIONS = { proofread = { "harder" }, sensitivity = LEVELS }

local function choices(action)
  local names = vim.tbl_keys(actions)
  table.sort(names)
  return action and (OPTIONS[action] or {}) or names
end

local function run(command)
  local action, option, surplus = unpack(command.fargs)
  action = action or "proofread"
  lsp.async(function()
    if not actions[action] then
      error(":Whichword takes one of " .. table.concat(choices(), ", "), 0)
    elseif surplus or (option and not vim.list_contains(choices(action), option)) then
      local offered = table.concat(choices(action), " or ")
      error(("%s takes %s"):format(action, offered == "" and "no argument" or offered), 0)
    end
    actions[action](vim.api.nvim_get_current_buf(), option)
  end)
end

local function complete(begun, line)
  return vim.tbl_filter(function(choice)
    return vim.startswith(choice, begun)
  end, choices(line:match("^%s*%S+%s+(%S+)%s")))
end

function M.define()
  local options = { nargs = "*", complete = complete, desc = "Proofread, or check the workspace" }
  vim.api.nvim_create_user_command("Whichword", run, options)
end

return M
