-- `shared` and `chunk_data`: stored tables that have one owner, which may be another region.
local calling = coroutines.calling
local stored, update, changeTo = calling(host.stored), coroutines.acting(host.update), calling(host.changeTo)

local methods = {}
local Store = records.kind("a store", methods)

-- It is easily taken for the table itself.
local lookUp = Store.__index

function Store.__index(store, key)
  return lookUp(store, key) or error("a store has no fields. Read its table first, as in shared:read().score.")
end

function Store.__newindex()
  error("a store has no fields. Change its table, as in shared:update(function(data) data.score = 1 end).")
end

--- The updates that are under way, by number.
local updates, lastNumber = {}, 0

--- Its name, and how the host knows it.
local function open(self)
  local fields = records.open(Store, self) or error("call it with a colon, as in shared:read()")
  return table.unpack(fields[methods])
end

local function read(name, ...)
  while true do
    local bytes = stored(...)
    if bytes then return storing.unpack(bytes, name) end
    coroutines.wait("that table is not loaded")
  end
end

function methods:read()
  return read(open(self))
end

function methods:update(change)
  local this = { name = open(self), callback = mod.callback(change, "the change"), isAwaited = true }
  this.callback.opened = tasks.bequest()
  coroutines.beforeWaiting()
  lastNumber = lastNumber + 1
  update(lastNumber, this.callback.where, select(2, open(self)))
  updates[lastNumber] = this
  this.isAwaited = coroutines.suspend()
  if not this.isAwaited then return end
  if this.problem then error(this.problem, 0) end
  return table.unpack(this.results, 1, this.results.n)
end

globals.shared = records.new(Store, { [methods] = { "shared" } })

function globals.chunk_data(at)
  local x, y = arguments.position(at, "the place")
  return records.new(Store, { [methods] = { string.format("chunk_data(pos(%d, %d))", x, y), x, y } })
end

--- Does one part of an update, unless an earlier one has failed.
local function attempt(number, part)
  local this = updates[number]
  if this.problem then return end
  local ok, problem = scripts.try(part, this)
  if not ok then this.problem = problem end
end

function entries.beginChange(number, bytes, isResting)
  updates[number].problem = nil
  attempt(number, function(this)
    if isResting then error("the update is skipped, since its function was stopped again and again") end
    this.bytes, this.data = bytes, storing.unpack(bytes, this.name)
  end)
end

function entries.change(number)
  coroutines.isUpdating = true
  attempt(number, function(this) this.results = table.pack(tasks.run(this.callback, this.data)) end)
end

function entries.endChange(number)
  attempt(number, function(this)
    local changed = storing.pack(this.data, this.name)
    if changed ~= this.bytes then changeTo(changed) end
  end)
  updates[number].bytes, updates[number].data = nil, nil
end

function entries.updated(number, failure)
  local this = updates[number]
  updates[number] = nil
  this.problem = this.problem or failure and this.callback.where .. ": " .. failure
  if this.problem and not this.isAwaited then error(this.problem, 0) end
end
