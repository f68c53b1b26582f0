-- Compiles scripts' code, with the checks that Weaver puts in.
chunks = {}

local weave = coroutines.calling(host.weave)
local pack, select, type, admit, SHORT = table.pack, select, type, guard.admit, guard.SHORT

--- Only strings count, since a number adds but a few bytes. Most joins have two or three pieces.
local function beforeJoin(a, b, c, d, ...)
  local size = (type(a) == "string" and #a or 0) + (type(b) == "string" and #b or 0)
  if c and type(c) == "string" then size = size + #c end
  if d or select("#", ...) > 0 then
    local rest = pack(d, ...)
    for i = 1, rest.n do
      if type(rest[i]) == "string" then size = size + #rest[i] end
    end
  end
  if size > SHORT then admit(size) end
end

--- As load(source, name, "t", environment).
function chunks.load(source, name, environment)
  local plain, mistake = load(source, name, "t")
  if not plain then return nil, mistake end
  local woven, line = weave(string.dump(plain))
  if not woven then
    local file = debug.getinfo(plain, "S").short_src
    return nil, file .. ":" .. line .. ": function or expression too complex. Split it up."
  end
  local main = assert(load(woven, name, "b", environment))
  debug.setupvalue(main, 2, beforeJoin)
  debug.setupvalue(main, 3, guard.requireCallable)
  debug.setupvalue(main, 4, "__call")
  return main
end
