-- Searches for patterns where the guard can stop it. Lua's own matcher cannot be interrupted, so it gets a whole search
-- only if its worst case is short. Otherwise the backtracking is done here, and it is asked about one item at a time.
patterns = {}

local find, sub, unpack = string.find, string.sub, table.unpack
local spend, STEPS = guard.spend, guard.STEPS

local LONGEST_PATTERN = 4096
local MOST_CAPTURES = 32
local HEAD = 16

--- Where the set that opens at `at` closes. Its first character may be "]".
local function endOfSet(pattern, at)
  at = at + (sub(pattern, at + 1, at + 1) == "^" and 2 or 1)
  repeat
    if at > #pattern then error("malformed pattern (missing ']')") end
    at = at + (sub(pattern, at, at) == "%" and 2 or 1)
  until sub(pattern, at, at) == "]"
  return at
end

--- The item at `at`, and where the next begins. `native` is a pattern that matches just that item, on the spot.
local function itemAt(pattern, at)
  local one, two = sub(pattern, at, at), sub(pattern, at, at + 1)
  if two == "()" then return { kind = "position" }, at + 2 end
  if one == "(" then return { kind = "open" }, at + 1 end
  if one == ")" then return { kind = "close" }, at + 1 end
  if two == "$" then return { kind = "once", native = "^$" }, at + 1 end
  if two == "%" then error("malformed pattern (ends with '%')") end
  if find(two, "^%%%d") then return { kind = "again", capture = tonumber(sub(two, 2)) }, at + 2 end
  if two == "%b" then return { kind = "once", native = "^" .. sub(pattern, at, at + 3), scans = true }, at + 4 end
  if two == "%f" then
    if sub(pattern, at + 2, at + 2) ~= "[" then error("missing '[' after '%f' in pattern") end
    local last = endOfSet(pattern, at + 2)
    return { kind = "once", native = "^" .. sub(pattern, at, last) }, last + 1
  end
  local last = one == "[" and endOfSet(pattern, at) or one == "%" and at + 1 or at
  local native = one == "$" and "^%$" or "^" .. sub(pattern, at, last)
  local times = string.match(pattern, "^[*+?-]", last + 1)
  if not times then return { kind = "once", native = native }, last + 1 end
  return { kind = times, native = native, run = native .. "*", scans = times ~= "?" }, last + 2
end

local function compile(pattern)
  if #pattern > LONGEST_PATTERN then error("pattern too complex") end
  local anchored = sub(pattern, 1, 1) == "^"
  local items = { anchored = anchored, captures = 0, degree = anchored and 0 or 1, weight = #pattern + 1.0 }
  local open, closed, at = {}, {}, anchored and 2 or 1
  while at <= #pattern do
    local item
    item, at = itemAt(pattern, at)
    local kind = item.kind
    if kind == "open" or kind == "position" then
      items.captures = items.captures + 1
      item.capture = items.captures
      if kind == "open" then open[#open + 1] = item.capture else closed[item.capture] = true end
    elseif kind == "close" then
      item.capture = table.remove(open) or error("invalid pattern capture")
      closed[item.capture] = true
    elseif kind == "again" and not closed[item.capture] then
      error("invalid capture index %" .. item.capture .. " in pattern")
    end
    if item.scans or kind == "again" then items.degree = items.degree + 1 end
    if kind == "?" then items.weight = items.weight * 2 end
    items[#items + 1] = item
  end
  if #open > 0 then error("unfinished capture") end
  if items.captures > MOST_CAPTURES then error("too many captures") end
  return items
end

local compiled = setmetatable({}, { __mode = "v" })

--- Where a run of the item's class ends. A long text is taken in pieces, since a long set is slow to test.
local function endOfRun(text, at, run)
  if (#text - at) * #run < STEPS then return (select(2, find(text, run, at))) end
  local length = 64
  while true do
    local _, count = find(sub(text, at, at + length - 1), run)
    spend(count * #run)
    at = at + count
    if count < length then return at - 1 end
    length = math.min(length * 2, STEPS // #run + 1)
  end
end

--- Matches the items from `index` on at `at`, and returns the place after the match.
local function match(text, at, items, index, starts, ends)
  for i = index, #items do
    local item = items[i]
    local kind, native = item.kind, item.native
    if kind == "once" then
      local _, last = find(text, native, at)
      if not last then return nil end
      at = last + 1
    elseif kind == "open" or kind == "position" then
      starts[item.capture] = at
    elseif kind == "close" then
      ends[item.capture] = at
    elseif kind == "again" then
      local earlier = ends[item.capture] and sub(text, starts[item.capture], ends[item.capture] - 1)
      if not earlier or sub(text, at, at + #earlier - 1) ~= earlier then return nil end
      at = at + #earlier
    elseif kind == "-" then
      while true do
        local after = match(text, at, items, i + 1, starts, ends)
        if after or not find(text, native, at) then return after end
        at = at + 1
      end
    else
      local last = kind ~= "?" and endOfRun(text, at, item.run) or find(text, native, at) or at - 1
      for rest = last + 1, kind == "+" and at + 1 or at, -1 do
        local after = match(text, rest, items, i + 1, starts, ends)
        if after then return after end
      end
      return nil
    end
  end
  return at
end

local function backtrack(text, items, from)
  local starts, ends = {}, {}
  for first = from, items.anchored and from or #text + 1 do
    local after = match(text, first, items, 1, starts, ends)
    if after then
      local captures = {}
      for i = 1, items.captures do
        captures[i] = ends[i] and sub(text, starts[i], ends[i] - 1) or starts[i]
      end
      return first, after - 1, unpack(captures)
    end
  end
  return nil
end

--- Whether Lua's matcher may have a text of this length, which is then paid for. Also returns the pattern's items.
local function isQuick(pattern, length)
  local items = compiled[pattern] or compile(pattern)
  compiled[pattern] = items
  local worst = items.weight * (length + 1) ^ items.degree
  if worst <= STEPS then spend(worst) end
  return worst <= STEPS, items
end
patterns.isQuick = isQuick

--- As string.find, from a place between 1 and just past the end.
function patterns.search(text, pattern, from)
  local quick, items = isQuick(pattern, #text - from + 1)
  if quick then return find(text, pattern, from) end
  return backtrack(text, items, from)
end

--- As string.find with `plain`. Only the head of a long string is left to Lua, which compares it at every place.
function patterns.plain(text, wanted, from)
  if #wanted <= HEAD then return find(text, wanted, from, true) end
  local head = sub(wanted, 1, HEAD)
  local first = find(text, head, from, true)
  while first and sub(text, first, first + #wanted - 1) ~= wanted do
    first = find(text, head, first + 1, true)
  end
  if first then return first, first + #wanted - 1 end
  return nil
end
