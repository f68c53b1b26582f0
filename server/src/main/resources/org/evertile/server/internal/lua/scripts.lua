-- What the host calls: it runs each script as a coroutine.
local LONGEST_MESSAGE = 1000

-- With a variable to close, the file makes no tail call, which would take its line out of error messages.
local PREAMBLE = "local _evertile <close> = nil; "

local function describe(problem)
  local meta = debug.getmetatable(problem)
  if type(problem) == "table" and not (meta and rawget(meta, "__tostring")) then return "error: " .. json(problem) end
  return tostring(problem)
end

local function run(name, source)
  local main, mistake = load(PREAMBLE .. source, "@" .. name, "t", globals)
  if not main then return "failed", mistake end
  local where = name
  local function locate(problem)
    where = guard.where()
    return guard.blame(problem)
  end
  local ok, result = guard.caught(xpcall(function() return json((main())) end, locate))
  if ok then return "returned", result end
  local described, message = guard.caught(pcall(describe, result))
  message = described and string.sub(message, 1, LONGEST_MESSAGE) or "error: " .. records.show(result)
  local isLocated = string.find(message, "^[^%[:\n]+:%d+: ") or string.sub(message, 1, #name + 2) == name .. ": "
  return "failed", isLocated and message or where .. ": " .. message
end

function start(name, source)
  return coroutines.new(function() return run(name, source) end, name)
end

--- Returns the name of the outcome, and its text.
function step(script)
  guard.watch(script)
  local ok, outcome, text = coroutine.resume(script, true)
  if guard.stopped then return "stopped", string.sub(guard.stopped, 1, LONGEST_MESSAGE) end
  if not ok then return "stopped", guard.where(script) .. ": " .. records.show(outcome) end
  if coroutine.status(script) == "dead" then return outcome, text end
  if rawequal(outcome, coroutines.WAIT) then return "waiting", "" end
  return "failed", guard.where(script) .. ": attempt to yield from outside a coroutine"
end
