-- Red and blue chase stars that run away. The first team to catch five wins the round. Type /team to play.

local GOAL = 5

for team, color in pairs({ red = "#e0493e", blue = "#3f7fe0" }) do
  local look = { image = team .. "_flag.png", size = { 16, 24 }, offset = { 0, -8 }, frames = 4 }
  define.tile(team .. "_flag", { look = look, tile_size = { 16, 16 }, solid = true, diggable = true, color = color })
end

local function around(at, reach) return area(at.x - reach, at.y - reach, 2 * reach + 1, 2 * reach + 1) end
local function somewhere_near(at, reach) return at + pos(math.random(-reach, reach), math.random(-reach, reach)) end
local function score_of(game) return ("Red %d : %d Blue"):format(game.red or 0, game.blue or 0) end

define.entity("star", {
  look = { image = "star.png", size = { 16, 16 }, offset = { -8, -14 }, frames = 4, frame_ms = 120 },
  tile_size = { 16, 16 },
  speed = 3,
  behaviour = function(star)
    star:walk_to(somewhere_near(star.data.home, 6))
    sleep(1)
  end,
})

local function release_a_star(home)
  for _ = 1, 10 do
    local at = somewhere_near(home, 6)
    if not around(home, 2):contains(at) and path(home, at) then
      return spawn("star", at, { data = { home = home } })
    end
  end
end

local function score(name, team)
  local status, has_won = shared:update(function(game)
    game[team] = (game[team] or 0) + 1
    local final, is_over = score_of(game), game[team] == GOAL
    if is_over then game.red, game.blue = 0, 0 end
    return final, is_over
  end)
  everyone:set_status(status)
  everyone:tell(name .. (has_won and " wins the round for " or " catches a star for ") .. team .. "!")
end

on.enter(function(player, at)
  local star = entities(around(at, 1))[1]
  local team = star and player.data.team
  if not team then return end
  star:remove()
  after(0, function()
    score(player.name, team)
    release_a_star(at)
  end)
end)

local function equip(player)
  player:set_hotbar({ player.data.team .. "_flag" })
  player:set_status(score_of(shared:read()))
end

on.join(function(player)
  if player.data.team then equip(player) end
end)

on.dig(function(player, _, tile)
  local owner = (tile == "red_flag" and "red") or (tile == "blue_flag" and "blue")
  if owner and owner ~= player.data.team then return false, "Only " .. owner .. " can take that flag down." end
end)

define.command("team", {
  summary = "join red or blue, and chase stars",
  run = function(player)
    local team = player.data.team or shared:update(function(game)
      game.last_joined = game.last_joined == "red" and "blue" or "red"
      return game.last_joined
    end)
    if not player.is_here then return false, "Stand still, and try again." end
    player.data.team = team
    equip(player)
    player:tell("You play for " .. team .. ". Catch the stars, and fence them in with flags!")
    if #entities(around(player.at, 16)) == 0 then release_a_star(player.at) end
  end,
})
