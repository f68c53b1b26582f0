-- What the host calls: it runs each script as a coroutine.
scripts = {}

--- The functions with which a script can begin, by name. Each returns text or nothing.
entries = {}

local LONGEST_MESSAGE = 1000

-- With a variable to close, the file makes no tail call, which would take its line out of error messages.
local PREAMBLE = "local _evertile <close> = nil; "

local function describe(problem)
  local meta = debug.getmetatable(problem)
  if type(problem) == "table" and not (meta and rawget(meta, "__tostring")) then return "error: " .. json(problem) end
  return tostring(problem)
end

--- The file as a function. A syntax error is raised.
function scripts.compile(name, source, environment)
  local main, mistake = chunks.load(PREAMBLE .. source, "@" .. name, environment)
  return main or error(mistake, 0)
end

--- Like pcall, but the error becomes a message that begins with its file and line.
function scripts.try(action, ...)
  local where = "?"
  local function locate(problem)
    where = guard.where()
    return guard.blame(problem)
  end
  local ok, result = guard.caught(xpcall(action, locate, ...))
  if ok then return true, result end
  local described, message = guard.caught(pcall(describe, result))
  message = described and string.sub(message, 1, LONGEST_MESSAGE) or "error: " .. records.show(result)
  local isLocated = string.find(message, "^[^%[:\n]+:%d+: ") or string.sub(message, 1, #where + 2) == where .. ": "
  return false, isLocated and message or where .. ": " .. message
end

function start(entry, origin, ...)
  local arguments = table.pack(...)
  return coroutines.new(function()
    local ok, text = scripts.try(entries[entry], table.unpack(arguments, 1, arguments.n))
    return ok and "returned" or "failed", text or ""
  end, origin)
end

--- Returns the name of the outcome, and its text.
function step(script, mayWait)
  scripts.running, coroutines.mayWait, coroutines.isUpdating = script, mayWait, false
  guard.watch(script)
  local ok, outcome, text = coroutine.resume(script, true)
  if guard.stopped then return "stopped", string.sub(guard.stopped, 1, LONGEST_MESSAGE) end
  if not ok then return "stopped", guard.where(script) .. ": " .. records.show(outcome) end
  if coroutine.status(script) == "dead" then return outcome, text end
  if rawequal(outcome, coroutines.WAIT) then return "waiting", "" end
  return "failed", guard.where(script) .. ": attempt to yield from outside a coroutine"
end
