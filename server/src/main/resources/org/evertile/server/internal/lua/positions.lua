-- Positions. There is only one for each place at a time, so they are equal by value, as table keys too.
positions = {}

local Position = records.kind("a position")
local existing = setmetatable({}, { __mode = "v" })

local function pos(x, y)
  x, y = records.coordinate(x, "x"), records.coordinate(y, "y")
  local key = x << 32 | y & 0xFFFFFFFF
  local position = existing[key] or records.new(Position, { x = x, y = y })
  existing[key] = position
  return position
end
globals.pos = pos

--- The x and y, if the value is a position.
function positions.open(value)
  local fields = records.open(Position, value)
  if fields then return fields.x, fields.y end
end

local function operand(value)
  return records.open(Position, value) or error("a position goes with another position, not " .. records.show(value))
end

function Position.__add(a, b)
  a, b = operand(a), operand(b)
  return pos(a.x + b.x, a.y + b.y)
end

function Position.__sub(a, b)
  a, b = operand(a), operand(b)
  return pos(a.x - b.x, a.y - b.y)
end

function Position.__tostring(position)
  return position.x .. "," .. position.y
end
