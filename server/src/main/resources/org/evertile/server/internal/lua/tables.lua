-- The table library for scripts. Lua's own functions trust a table's length, which may be any number at all.
tables = { pack = table.pack }

local type, tointeger = type, math.tointeger

local BLOCK = 1024
local LONGEST_NUMBER = 24

local function integer(value, position, name)
  return tointeger(value)
    or error(string.format("bad argument #%d to '%s' (integer expected, got %s)", position, name, type(value)))
end

local function lengthOf(list, name)
  if type(list) ~= "table" then
    error(string.format("bad argument #1 to '%s' (table expected, got %s)", name, type(list)))
  end
  return tointeger(#list) or error("object length is not an integer")
end

function tables.unpack(list, first, last)
  first = first == nil and 1 or integer(first, 2, "unpack")
  last = last == nil and #list or integer(last, 3, "unpack")
  guard.admitValues(last + 1.0 - first)
  return table.unpack(list, first, last)
end

local function move(from, first, last, to, target)
  first, last, to = integer(first, 2, "move"), integer(last, 3, "move"), integer(to, 4, "move")
  if last + 0.0 - first < BLOCK and first < 1 << 52 and last > -(1 << 52) then
    guard.spend(BLOCK)
    return table.move(from, first, last, to, target)
  end
  if target == nil then target = from end
  if last < first then return target end
  if last - first < 0 or last - first == math.maxinteger then
    error("bad argument #3 to 'move' (too many elements to move)")
  end
  if to > math.maxinteger - (last - first) then error("bad argument #4 to 'move' (destination wrap around)") end
  local blocks = (last - first) // BLOCK
  for i = 0, blocks do
    local start = first + (to > first and blocks - i or i) * BLOCK
    table.move(from, start, start + math.min(BLOCK - 1, last - start), to + (start - first), target)
    guard.check()
  end
  return target
end
tables.move = move

function tables.insert(list, ...)
  if select("#", ...) ~= 2 then return table.insert(list, ...) end
  local length, at, value = lengthOf(list, "insert"), ...
  at = integer(at, 2, "insert")
  if at < 1 or at - 1 > length then error("bad argument #2 to 'insert' (position out of bounds)") end
  move(list, at, length, at + 1)
  list[at] = value
end

function tables.remove(list, at)
  if at == nil then return table.remove(list) end
  local length = lengthOf(list, "remove")
  at = integer(at, 2, "remove")
  if at ~= length and (at < 1 or at - 1 > length) then error("bad argument #2 to 'remove' (position out of bounds)") end
  local value = list[at]
  if at < length then move(list, at + 1, length, at) end
  list[math.max(at, length)] = nil
  return value
end

function tables.concat(list, between, first, last)
  local length = lengthOf(list, "concat")
  first = first == nil and 1 or integer(first, 3, "concat")
  last = last == nil and length or integer(last, 4, "concat")
  -- A metamethod might answer otherwise the second time.
  local plain = debug.getmetatable(list) and {} or list
  local size, gap = 0, type(between) == "string" and #between or between and LONGEST_NUMBER or 0
  for i = first, last do
    local piece = list[i]
    plain[i] = piece
    if piece == nil then break end
    size = size + gap + (type(piece) == "string" and #piece or LONGEST_NUMBER)
  end
  guard.reserve(size)
  return guard.admitted(table.concat(plain, between, first, last))
end

local function ascending(a, b) return a < b end

-- The hook sees a sort only if the comparison is written in Lua.
function tables.sort(list, before)
  if type(before) == "function" and debug.getinfo(before, "S").what == "C" then
    return table.sort(list, function(a, b) return before(a, b) end)
  end
  return table.sort(list, before == nil and ascending or before)
end
