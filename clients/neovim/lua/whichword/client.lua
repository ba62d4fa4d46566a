-- Running the server's commands, in code that reads from top to bottom.
local M = {}

function M.say(message, level)
  vim.notify("whichword: " .. message, level)
end

--- The buffer's own client, or else any that runs.
function M.find(buffer)
  return vim.lsp.get_clients({ name = "whichword", bufnr = buffer })[1]
    or vim.lsp.get_clients({ name = "whichword" })[1]
end

--- Runs a function that may call `run`, and shows the error that ends it, if any.
function M.async(work)
  coroutine.wrap(function()
    local ok, problem = pcall(work)
    if not ok then
      M.say(tostring(problem), vim.log.levels.ERROR)
    end
  end)()
end

--- Inside `async`: the result of a command of the server.
function M.run(client, name, ...)
  local command, waiting = "whichword." .. name, coroutine.running()
  if not vim.list_contains(client.server_capabilities.executeCommandProvider.commands, command) then
    error("whichword-ls is older than this plugin; see :help whichword-install", 0)
  end
  local params = { command = command, arguments = { ... } }
  local sent = client:request("workspace/executeCommand", params, function(problem, result)
    coroutine.resume(waiting, problem, result)
  end)
  if not sent then
    error("the server has stopped", 0)
  end
  local problem, result = coroutine.yield()
  if problem then
    error(problem.message, 0)
  end
  return result
end

return M
