-- What follows knows the kinds of field and the framing. All that it knows of messages is the table PROTOCOL.
-- It runs on Lua 5.2 to 5.4, so it has no bit operators. A double holds every number of the protocol exactly.

local DEFAULT_PORT = "7400"
local MAX_SUMMARY_BYTES = 200
-- Wireshark gives up on a packet with a million items.
local MAX_LIST_ITEMS = 50000

local evertile = Proto("evertile", "Evertile protocol, version " .. PROTOCOL.version)
evertile.prefs.ports = Pref.range("Ports", DEFAULT_PORT, "The game ports of Evertile servers", 65535)

local malformed = ProtoExpert.new("evertile.malformed", "Malformed message", expert.group.MALFORMED, expert.severity.ERROR)
local undecoded = ProtoExpert.new("evertile.undecoded", "Not decoded", expert.group.UNDECODED, expert.severity.WARN)
evertile.experts = { malformed, undecoded }

-- Reading. A cursor is { tvb, at, stop }; bad input raises a table, which tells it from a bug.

local function fail(text, ...)
  error({ expert = malformed, text = text:format(...) })
end

local function take(cursor, length)
  if cursor.at + length > cursor.stop then fail("the message ends too soon") end
  cursor.at = cursor.at + length
  return cursor.tvb(cursor.at - length, length)
end

local function varint(cursor, bits)
  local value = 0
  for shift = 0, bits - 1, 7 do
    local byte = take(cursor, 1):uint()
    value = value + byte % 128 * 2 ^ shift
    if value >= 2 ^ bits then break end
    if byte < 128 then return math.floor(value) end
  end
  fail("the number has more than %d bits", bits)
end

local function zigzag(cursor, bits)
  local value = varint(cursor, bits)
  return math.floor(value % 2 == 0 and value / 2 or -(value + 1) / 2)
end

local function bool(cursor)
  local byte = take(cursor, 1):uint()
  if byte > 1 then fail("%d is neither 0 nor 1", byte) end
  return byte == 1
end

local function count(cursor)
  local length, left = varint(cursor, 31), cursor.stop - cursor.at
  if length > left then fail("its length is %d, but %d bytes are left", length, left) end
  return length
end

local function bytes(cursor)
  local length = count(cursor)
  return length == 0 and "" or take(cursor, length):raw()
end

local UTF8_SEQUENCES = {
  "[\194-\223]_", "\224[\160-\191]_", "[\225-\236\238\239]__", "\237[\128-\159]_",
  "\240[\144-\191]__", "[\241-\243]___", "\244[\128-\143]__",
}

local function text(cursor)
  local value = bytes(cursor)
  local rest = value
  for _, sequence in ipairs(UTF8_SEQUENCES) do rest = rest:gsub((sequence:gsub("_", "[\128-\191]")), " ") end
  if rest:find("[\128-\255]") then fail("the text is not valid UTF-8") end
  return value
end

-- People type these into the chat from habit, with their password.
local PASSWORD_COMMANDS = { login = true, register = true, password = true, delete = true }

local function quote(value)
  local command = value:match("^%s*/(%a+)%s")
  if command and PASSWORD_COMMANDS[command:lower()] then value = "/" .. command .. " ***" end
  return '"' .. value:gsub("[\0-\31\127]", " ") .. '"'
end

-- Each scalar has a type of field and a reader; perhaps also a wrapper for Wireshark, and a form for the Info column.
local function whole(value) return ("%.0f"):format(value) end
local SCALARS = {
  U8 = { field = ProtoField.uint8, read = function(cursor) return take(cursor, 1):uint() end },
  I16 = { field = ProtoField.int16, read = function(cursor) return take(cursor, 2):int() end },
  BOOL = { field = ProtoField.bool, read = bool, show = tostring },
  UINT = { field = ProtoField.uint32, read = function(cursor) return varint(cursor, 31) end },
  ULONG = { field = ProtoField.uint64, read = function(cursor) return varint(cursor, 53) end, wrap = UInt64.new },
  INT = { field = ProtoField.int32, read = function(cursor) return zigzag(cursor, 32) end },
  LONG = { field = ProtoField.int64, read = function(cursor) return zigzag(cursor, 53) end, wrap = Int64.new },
  STRING = { field = ProtoField.string, read = text, show = quote },
  BYTES = { field = ProtoField.bytes, read = bytes, show = function(value) return #value .. "B" end },
  HASH = {
    field = function(path, label) return ProtoField.uint64(path, label, base.HEX) end,
    read = function(cursor) return take(cursor, 8):uint64() end,
    show = function(value) return value:tohex():lower() end,
  },
}

-- Compiling. Each format becomes a function (cursor, tree) that adds its value to the tree and returns a summary.

local fields = {}
local function declare(field)
  fields[#fields + 1] = field
  return field
end

local function since(cursor, start)
  return cursor.tvb(start, cursor.at - start)
end

local function snake_case(name)
  return (name:gsub("([a-z0-9])([A-Z])", "%1_%2"):gsub("[A-Z]", function(c) return string.char(c:byte() + 32) end))
end

local COMPILERS = {}

local function compile_scalar(format, path, label)
  local scalar = assert(SCALARS[format.kind], format.kind)
  local field = declare(scalar.field(path, label))
  local secret = format.kind == "STRING" and (path:find("token") or path:find("password"))
  return function(cursor, tree)
    local start = cursor.at
    local value = scalar.read(cursor)
    if format.kind == "BYTES" then
      tree:add(field, since(cursor, cursor.at - #value))
    else
      tree:add(field, since(cursor, start), scalar.wrap and scalar.wrap(value) or value)
    end
    return secret and value ~= "" and "***" or (scalar.show or whole)(value)
  end
end

local function compile(format, path, label)
  return (COMPILERS[format.kind] or compile_scalar)(format, path, label)
end

-- What is in a list or a maybe needs a name of its own, unless its fields have theirs.
local function compile_content(format, path, name)
  return compile(format.of, format.of.kind == "STRUCT" and path or path .. "." .. name, format.of.name or name)
end

local function compile_fields(struct, path)
  local members = {}
  for i, field in ipairs(struct) do members[i] = compile(field[2], path .. "." .. snake_case(field[1]), field[1]) end
  return function(cursor, tree)
    local summaries = {}
    for i, member in ipairs(members) do
      cursor.place = struct.name .. "." .. struct[i][1]
      summaries[i] = struct[i][1] .. "=" .. member(cursor, tree)
    end
    return table.concat(summaries, " ")
  end
end

function COMPILERS.STRUCT(format, path, label)
  local read_fields = compile_fields(format, path)
  return function(cursor, tree)
    local start = cursor.at
    local item = tree:add(since(cursor, start), label)
    local summary = read_fields(cursor, item)
    item:append_text(": " .. summary):set_len(cursor.at - start)
    return "(" .. summary .. ")"
  end
end

function COMPILERS.LIST(format, path, label)
  local field, element = declare(ProtoField.uint32(path, label)), compile_content(format, path, "item")
  return function(cursor, tree)
    local start = cursor.at
    local length = count(cursor)
    if length > format.most then fail("it has %d items, and the most is %d", length, format.most) end
    if length > MAX_LIST_ITEMS then error({ expert = undecoded, text = "it has too many items to show" }) end
    local item = tree:add(field, since(cursor, start), length)
    for _ = 1, length do element(cursor, item) end
    item:set_len(cursor.at - start)
    return "[" .. length .. "]"
  end
end

function COMPILERS.MAYBE(format, path, label)
  local field = declare(ProtoField.bool(path, label, base.NONE, { "present", "absent" }))
  local content = compile_content(format, path, "value")
  return function(cursor, tree)
    local start = cursor.at
    local present = bool(cursor)
    local item = tree:add(field, since(cursor, start), present)
    local summary = present and content(cursor, item) or "none"
    item:set_len(cursor.at - start)
    return summary
  end
end

function COMPILERS.CHOICE(format, path, label)
  local field = declare(ProtoField.uint8(path, label, base.DEC, format.names))
  return function(cursor, tree)
    local range = take(cursor, 1)
    local name = format.names[range:uint()]
    tree:add(field, range)
    if not name and not format.open then fail("%d is not from 0 to %d", range:uint(), #format.names) end
    return name or whole(range:uint())
  end
end

local type_names = {}
for _, side in ipairs({ PROTOCOL.client, PROTOCOL.server }) do
  for number, message in pairs(side.messages) do
    local path = "evertile." .. snake_case(message.name)
    type_names[number] = message.name
    message.field = declare(ProtoField.none(path, message.name))
    message.read = compile_fields(message, path)
  end
end
local preface_field = declare(ProtoField.none("evertile.preface", "TCP preface"))
local length_field = declare(ProtoField.uint32("evertile.length", "length"))
local type_field = declare(ProtoField.uint8("evertile.type", "type", base.HEX, type_names))
evertile.fields = fields

-- Framing.

local function attempt(action, ...)
  local ok, result = pcall(action, ...)
  if ok then return result end
  if type(result) ~= "table" then error(result, 0) end
  return nil, result
end

local function mark(item, fault)
  item:add_proto_expert_info(fault.expert, fault.text)
  return fault.expert == malformed and "[Malformed]" or "[Not decoded]"
end

-- Where the message at `at` has its type byte and where it stops, which may be past the bytes at hand.
-- Nil if even its length is incomplete.
local function frame(tvb, at, side)
  local length = 0
  for i = 0, 4 do
    if at + i == tvb:len() then return nil end
    local byte = tvb(at + i, 1):uint()
    length = length + byte % 128 * 128 ^ i
    if length > side.max_length then break end
    if byte < 128 and length == 0 then fail("a message is empty: it needs a type at least") end
    if byte < 128 then return { tvb = tvb, at = at + i + 1, stop = math.floor(at + i + 1 + length) } end
  end
  fail("a message is longer than %d bytes", side.max_length)
end

-- A newer server may send types and fields that this version lacks, and clients skip them. A client may not.
local function surplus(side)
  return side == PROTOCOL.server and undecoded or malformed
end

local function read_message(message, cursor, item, side)
  local summary = message.read(cursor, item)
  cursor.place = message.name
  if cursor.at < cursor.stop then
    error({ expert = surplus(side), text = ("%d bytes are left over"):format(cursor.stop - cursor.at) })
  end
  return summary
end

local function dissect_message(cursor, start, side, tree)
  local range = cursor.tvb(start, cursor.stop - start)
  local number = cursor.tvb(cursor.at, 1):uint()
  local message = side.messages[number]
  local item = message and tree:add(message.field, range) or tree:add(range, "Unknown message")
  item:add(length_field, since(cursor, start), cursor.stop - cursor.at)
  item:add(type_field, take(cursor, 1))
  if not message then
    local fault = { expert = surplus(side) }
    fault.text = ("this side has no message of type 0x%02X"):format(number)
    return ("0x%02X "):format(number) .. mark(item, fault)
  end
  local summary, fault = attempt(read_message, message, cursor, item, side)
  if fault then summary = mark(item, { expert = fault.expert, text = cursor.place .. ": " .. fault.text }) end
  if #summary > MAX_SUMMARY_BYTES then
    summary = summary:sub(1, MAX_SUMMARY_BYTES):gsub("[\192-\255][\128-\191]*$", "") .. "..."
  end
  if summary == "" then return message.name end
  item:append_text(" " .. summary)
  return message.name .. " " .. summary
end

-- How many of the first bytes are the preface, or as much of it as has come. No message starts with its zero.
local function preface_length(tvb)
  local hex = tvb(0, math.min(tvb:len(), #PROTOCOL.preface / 2)):bytes():tohex()
  return PROTOCOL.preface:sub(1, #hex) == hex and math.floor(#hex / 2) or 0
end

local function dissect_messages(tvb, pinfo, root, side, is_stream)
  local at, summaries, tree = 0, {}, nil
  local function subtree()
    tree = tree or root:add(evertile, tvb())
    return tree
  end
  local preface = is_stream and side == PROTOCOL.client and preface_length(tvb) or 0
  if preface * 2 == #PROTOCOL.preface then
    subtree():add(preface_field, tvb(0, preface))
    at, summaries[1] = preface, "Preface"
  end
  while at < tvb:len() do
    local cursor, fault
    if at >= preface then cursor, fault = attempt(frame, tvb, at, side) end
    if cursor and cursor.stop <= tvb:len() then
      summaries[#summaries + 1] = dissect_message(cursor, at, side, subtree())
      at = cursor.stop
    elseif not fault and is_stream and pinfo.can_desegment > 0 then
      pinfo.desegment_offset = at
      pinfo.desegment_len = cursor and cursor.stop - tvb:len() or DESEGMENT_ONE_MORE_SEGMENT
      break
    else
      local by_capture = is_stream or tvb:len() < tvb:reported_len()
      fault = fault or { expert = by_capture and undecoded or malformed, text = "the rest of the message is missing" }
      summaries[#summaries + 1] = mark(subtree():add(tvb(at), "Unreadable bytes"), fault)
      break
    end
  end
  if tree then
    -- The fence keeps this from being cleared by a later call for the same packet.
    pinfo.cols.protocol = "Evertile"
    pinfo.cols.info:set(table.concat(summaries, "; ") .. "; ")
    pinfo.cols.info:fence()
  end
  return tvb:len()
end

-- Telling the transports apart. HTTP and TLS are declined, and Wireshark's own dissectors then take them.

local tcp_stream, websocket = Field.new("tcp.stream"), Dissector.get("websocket")
local ports = {}
-- By stream, its transport and the first packet that showed it.
local streams = {}

function evertile.init()
  streams = {}
end

local function side_of(pinfo)
  return ports[pinfo.dst_port] and PROTOCOL.client or PROTOCOL.server
end

local function message_end(tvb, at, side)
  local cursor = attempt(frame, tvb, at, side)
  return cursor and cursor.stop <= tvb:len() and side.messages[tvb(cursor.at, 1):uint()] and cursor.stop
end

local function binary_frame_end(tvb, at, side)
  if at + 4 > tvb:len() or tvb(at, 1):uint() ~= 0x82 then return nil end
  local length, mask = tvb(at + 1, 1):uint() % 128, side == PROTOCOL.client and 4 or 0
  return length < 126 and at + 2 + mask + length or length == 126 and at + 4 + mask + tvb(at + 2, 2):uint()
end

local function is_all(unit_end, tvb, side)
  local at = 0
  while at and at < tvb:len() do at = unit_end(tvb, at, side) end
  return at == tvb:len()
end

-- A capture that starts in mid-play has no opening. A segment of whole messages or frames is as good a sign.
local function recognise(tvb, side)
  if side == PROTOCOL.client and preface_length(tvb) > 0 or is_all(message_end, tvb, side) then return "raw" end
  return is_all(binary_frame_end, tvb, side) and "websocket"
end

function evertile.dissector(tvb, pinfo, root)
  local id, side = tcp_stream().value, side_of(pinfo)
  if not streams[id] and tvb:len() > 0 then
    local transport = recognise(tvb, side)
    streams[id] = transport and { transport = transport, since = pinfo.number }
  end
  local stream = streams[id]
  if not stream or pinfo.number < stream.since then return 0 end
  if stream.transport == "raw" then return dissect_messages(tvb, pinfo, root, side, true) end
  -- Each call of a dissector takes one off this, and TCP reassembles only for those that have some left.
  if pinfo.can_desegment > 0 then pinfo.can_desegment = pinfo.can_desegment + 1 end
  websocket:call(tvb, pinfo, root)
  return tvb:len()
end

evertile:register_heuristic("ws", function(tvb, pinfo, root)
  if not (ports[pinfo.src_port] or ports[pinfo.dst_port]) then return false end
  dissect_messages(tvb, pinfo, root, side_of(pinfo), false)
  return true
end)

local function take_ports()
  local by_port = DissectorTable.get("tcp.port")
  for port in pairs(ports) do by_port:remove(port, evertile) end
  ports = {}
  for first, last in tostring(evertile.prefs.ports):gmatch("(%d+)%-?(%d*)") do
    for port = tonumber(first), tonumber(last) or tonumber(first) do
      ports[port] = true
      by_port:add(port, evertile)
    end
  end
end
evertile.prefs_changed = take_ports
take_ports()
