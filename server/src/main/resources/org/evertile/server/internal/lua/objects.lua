-- The objects of imported maps.
local describeObjects = coroutines.calling(host.describeObjects)

function globals.objects(class)
  if class ~= nil and type(class) ~= "string" then error("the class must be a string, not " .. records.show(class)) end
  local all, looked = {}, 0
  while looked do
    guard.check()
    local some
    some, looked = describeObjects(looked, table.unpack({ class }))
    for _, object in ipairs(some) do
      object.at, object.area = globals.pos(table.unpack(object.at)), globals.area(table.unpack(object.area))
      all[#all + 1] = object
    end
  end
  return all
end
