-- Calls a mod's hooks, commands and behaviours.
local veto = coroutines.calling(host.veto)

local LONGEST_REASON_BYTES = 4096

--- Whatever is wrong with a reason must not cost the veto. The host mends and shortens the text.
local function reasonOf(reason)
  local isText = type(reason) == "string" or type(reason) == "number"
  return isText and string.sub(reason, 1, LONGEST_REASON_BYTES) or ""
end

local function detailsOf(hook, ...)
  if hook == "chat" or ... == nil then return ... end
  return globals.pos(...), select(3, ...)
end

--- Tells the host of a veto before the data is saved, which may yet fail.
local function judge(callback, ...)
  local function run(...)
    local allows, reason = callback.run(...)
    if allows == false then veto(reasonOf(reason)) end
  end
  tasks.run({ where = callback.where, run = run }, ...)
end

function entries.vetoingHook(hook, index, id, name, ...)
  judge(mod.hooks[hook][index], players.handle(id, name), detailsOf(hook, ...))
end

function entries.hook(hook, index, id, name, ...)
  tasks.run(mod.hooks[hook][index], players.handle(id, name), detailsOf(hook, ...))
end

function entries.command(command, id, name, text, isMuted)
  local player = players.handle(id, name, isMuted)
  local allows, reason = tasks.run(mod.commands[command], player, text)
  if allows == false and reason ~= nil then player:tell(reason) end
end

function entries.behave(id, kind)
  tasks.run(mod.behaviours[kind], entities.handle(id, kind))
end
