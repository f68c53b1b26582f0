-- Calls a mod's hooks, commands and behaviours.
local LONGEST_REASON = 1024

local function reasonOf(reason)
  return reason == nil and "" or arguments.text(reason, "a veto's reason", LONGEST_REASON)
end

local function detailsOf(hook, ...)
  if hook == "chat" or ... == nil then return ... end
  return globals.pos(...), select(3, ...)
end

--- A veto is "!" and its reason.
function entries.hook(hook, index, id, name, ...)
  local allows, reason = tasks.run(mod.hooks[hook][index], players.handle(id, name), detailsOf(hook, ...))
  if allows == false then return "!" .. reasonOf(reason) end
end

function entries.command(command, id, name, text)
  local player = players.handle(id, name)
  local allows, reason = tasks.run(mod.commands[command], player, text)
  if allows == false and reason ~= nil then player:tell(reasonOf(reason)) end
end

function entries.behave(id, kind)
  tasks.run(mod.behaviours[kind], entities.handle(id, kind))
end
