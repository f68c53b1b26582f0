-- Read-only values with named fields: positions, areas and definitions.
records = {}

--- The key under which a record keeps its fields.
local FIELDS = {}

--- The names of the sealed metatables.
local names = {}

--- What the value is, if it is one of the sealed.
function records.nameOf(value)
  return names[debug.getmetatable(value) or false]
end

--- For error messages.
function records.show(value)
  if type(value) == "string" then return string.format("%q", string.sub(value, 1, 60)) end
  if type(value) == "number" or type(value) == "boolean" or value == nil then return tostring(value) end
  return records.nameOf(value) or "a " .. type(value)
end

function records.integer(value, name, least, most)
  local number = type(value) == "number" and math.tointeger(value)
  if number and number >= least and number <= most then return number end
  error(string.format("%s must be a whole number from %d to %d, not %s", name, least, most, records.show(value)))
end

function records.coordinate(value, name)
  if math.type(value) == "integer" and value >= -0x80000000 and value <= 0x7FFFFFFF then return value end
  return records.integer(value, name, -0x80000000, 0x7FFFFFFF)
end

--- A metatable whose values cannot be written to.
function records.sealed(name)
  local meta = {
    __name = name,
    __metatable = name,
    __newindex = function() error(name .. " is read-only") end,
  }
  names[meta] = name
  return meta
end

--- The metatable for a kind of record.
function records.kind(name, methods)
  local meta = records.sealed(name)
  function meta.__index(record, key)
    local value = record[FIELDS][key]
    if value == nil and methods then return methods[key] end
    return value
  end
  function meta.__pairs(record)
    local fields = record[FIELDS]
    return function(_, key) return next(fields, key) end
  end
  return meta
end

function records.new(kind, fields)
  return setmetatable({ [FIELDS] = fields }, kind)
end

--- The fields, if the value is a record of that kind.
function records.open(kind, value)
  return debug.getmetatable(value) == kind and value[FIELDS] or nil
end
