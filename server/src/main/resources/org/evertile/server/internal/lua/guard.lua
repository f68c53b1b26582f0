-- Stops a script that takes too much time or memory, and says where it was.
--
-- The files in this folder share the state's real globals, which no script sees. They never call a method on a string,
-- since scripts can change those.
guard = {}

local collectgarbage, error, type = collectgarbage, error, type
local gethook, sethook, getinfo = debug.gethook, debug.sethook, debug.getinfo
local find, sub = string.find, string.sub
local overdue, limit = host.overdue, host.memory

-- One instruction can work through a whole table, so the more memory is in use, the more often the hook looks.
local BYTES_BETWEEN_LOOKS = 1 << 26
local FEWEST_INSTRUCTIONS, MOST_INSTRUCTIONS = 32, 500
local INSTRUCTIONS_IN_THE_HOOK = 50

-- Or through a whole string, which is far slower for its size.
local TEXT_BETWEEN_LOOKS, LONGEST_STRING = 1 << 21, 1 << 20

local BYTES_PER_VALUE = 16
local DEEPEST_LOOK = 500

--- About a millisecond of a library function's work.
guard.STEPS = 200000

--- A string of up to this many bytes is no concern of the guard's.
guard.SHORT = 4096

--- Why the state was stopped. It stays stopped.
guard.stopped = nil

--- For a coroutine whose own frame a tail call has taken: where its function begins.
guard.origins = setmetatable({}, { __mode = "k" })

--- "file:line" of the innermost code that came from a script's file.
function guard.where(thread)
  -- Each variable that a stopped script has to close fails anew, and nobody will read where.
  if guard.stopped then return "?" end
  thread = thread or coroutine.running()
  for level = 0, DEEPEST_LOOK do
    local frame = getinfo(thread, level, "Sl")
    if not frame then break end
    if sub(frame.source, 1, 1) == "@" then return sub(frame.source, 2) .. ":" .. frame.currentline end
  end
  return guard.origins[thread] or "?"
end

local function stop(why)
  guard.stopped = guard.stopped or guard.where() .. ": stopped: " .. why
end

--- Returns the bytes in use.
local function requireRoom(bytes)
  local used = collectgarbage("count") * 1024
  if used + bytes > limit and not guard.stopped then
    collectgarbage()
    used = collectgarbage("count") * 1024
    if used + bytes > limit then stop(string.format("it needs more than %g MB of memory", limit / 2 ^ 20)) end
  end
  return used
end

-- A few instructions can copy a long list many times over. But whenever memory doubles the collector runs, and finalizes
-- the sentinel, which calls the hook early. A finalizer cannot measure memory or raise an error itself.
local Sentinel, posted = {}, setmetatable({}, { __mode = "v" })

local function postSentinel()
  posted[1] = posted[1] or setmetatable({}, Sentinel)
end

--- The size of the longest string, or list of arguments, that a script may still hold.
local longest = 1

--- The hook. Once the state is stopped it fails at every instruction, so nothing can catch the error and go on.
local function check()
  local used = guard.stopped or requireRoom(0)
  if not guard.stopped and overdue(true) then stop("it ran out of time") end
  if guard.stopped then
    sethook(check, "", 1)
    error(guard.stopped, 0)
  end
  -- At the end of the stack, the finalizer may have had no room to run.
  if not posted[1] then postSentinel() end
  local count = BYTES_BETWEEN_LOOKS // used
  if count < FEWEST_INSTRUCTIONS then count = FEWEST_INSTRUCTIONS end
  if count > MOST_INSTRUCTIONS then count = MOST_INSTRUCTIONS end
  if longest > used then longest = used end
  -- Setting the hook starts its count afresh, which is exact, but takes as long as the stack is deep.
  if count * longest > TEXT_BETWEEN_LOOKS then return sethook(check, "", TEXT_BETWEEN_LOOKS // longest + 2) end
  count = count + INSTRUCTIONS_IN_THE_HOOK
  local _, _, present = gethook()
  if count ~= present then sethook(check, "", count) end
end
guard.check = check

--- Has the hook look at the coroutine's next instruction.
function guard.watch(thread)
  sethook(thread, check, "", 1)
end

local spent = 0

--- Counts work that the hook does not see.
function guard.spend(steps)
  spent = spent + steps
  if spent > guard.STEPS then
    spent = 0
    check()
  end
end

--- To be called before a library function makes something of this size.
function guard.reserve(bytes)
  if bytes > guard.SHORT then
    requireRoom(bytes)
    check()
  end
end

--- To be called before a script gets a string of this size.
function guard.admit(bytes)
  if bytes > LONGEST_STRING then stop("it needs more than 1 MB of memory for one string") end
  if bytes > longest then longest = bytes end
  guard.reserve(bytes)
end

--- Passes on a string whose size was not known until it was made.
function guard.admitted(text)
  if #text > guard.SHORT then guard.admit(#text) end
  return text
end

--- To be called before a script gets this many values at once. Passing one on takes as long as a byte of text.
function guard.admitValues(count)
  if count > guard.SHORT // BYTES_PER_VALUE then
    if count > longest then longest = count end
    guard.reserve(count * BYTES_PER_VALUE)
  end
end

--- To be called with whatever a script stores under "__call". Lua would follow a cycle of tables there without the hook.
function guard.requireCallable(value)
  if type(value) == "table" then error("__call must be a function, not a table") end
end

function guard.rawset(object, key, value)
  if key == "__call" then guard.requireCallable(value) end
  return rawset(object, key, value)
end

function Sentinel.__gc()
  postSentinel()
  local thread, isMain = coroutine.running()
  if not isMain then guard.watch(thread) end
end
postSentinel()

--- A message handler that moves the blame for an error from these files to the script's line. It may run without the
--- hook, so it must not call a script's code.
function guard.blame(problem)
  if guard.stopped or type(problem) ~= "string" then return problem end
  local _, last = find(problem, "^%[evertile%]:%d+: ")
  return last and guard.where() .. ": " .. sub(problem, last + 1) or problem
end

--- Passes on the results of whatever catches errors. At the end of the stack the hook cannot even be called, so each
--- catch has to look for itself.
function guard.caught(ok, ...)
  if not ok or guard.stopped then check() end
  return ok, ...
end
