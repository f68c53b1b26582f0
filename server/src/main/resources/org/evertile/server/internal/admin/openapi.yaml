openapi: 3.1.0
info:
  title: Evertile's admin API
  version: "1"
  description: >-
    Looks at and moderates one running server. A field that a route does not take is refused.
    Answers may gain properties in later versions.
  license: { name: MIT, identifier: MIT }
servers:
  - url: .
security:
  - token: []

paths:
  /healthz:
    get:
      operationId: checkAlive
      summary: Whether the server is alive
      security: []
      responses:
        "200": { $ref: "#/components/responses/Text" }
  /readyz:
    get:
      operationId: checkReady
      summary: Whether the server takes players and can save; if not, why
      security: []
      responses:
        "200": { $ref: "#/components/responses/Text" }
        "503": { $ref: "#/components/responses/Error" }
  /metrics:
    get:
      operationId: readMetrics
      summary: Metrics, in Prometheus's text format
      security: []
      responses:
        "200": { $ref: "#/components/responses/Text" }

  /api/status:
    get:
      operationId: readStatus
      summary: What this node holds in memory
      responses:
        "200":
          description: The counts at the end of the last tick.
          content:
            application/json:
              schema:
                type: object
                required: [players, entities, cells, chunks]
                properties:
                  players: { type: integer }
                  entities: { type: integer }
                  cells: { type: integer }
                  chunks: { type: integer }
        default: { $ref: "#/components/responses/Error" }
  /api/world:
    get:
      operationId: readWorld
      summary: The server's name and the spawn
      responses:
        "200":
          description: What stays the same while the server runs.
          content:
            application/json:
              schema:
                type: object
                required: [name, spawn, protectedArea]
                properties:
                  name: { type: string }
                  spawn:
                    type: object
                    required: [x, "y"]
                    properties:
                      x: { $ref: "#/components/schemas/Coordinate" }
                      "y": { $ref: "#/components/schemas/Coordinate" }
                  protectedArea:
                    description: The land round the spawn that only moderators may change.
                    oneOf: [{ $ref: "#/components/schemas/Area" }, { type: "null" }]
        default: { $ref: "#/components/responses/Error" }
  /api/nodes:
    get:
      operationId: listNodes
      summary: The nodes of the cluster, and which has which region
      responses:
        "200":
          description: By number. A server that runs alone lists none.
          content:
            application/json:
              schema:
                type: object
                required: [nodes]
                properties:
                  nodes:
                    type: array
                    items:
                      type: object
                      required: [node, address, self, reachable, regions]
                      properties:
                        node: { type: integer, description: Each start of a node takes a new number. }
                        address: { type: string, description: Its cluster port. }
                        self: { type: boolean, description: Whether it is the node that answers. }
                        reachable: { type: boolean, description: Whether it told its regions within two seconds. }
                        regions:
                          description: Those in use, in tiles.
                          type: array
                          maxItems: 25000
                          items: { $ref: "#/components/schemas/Area" }
        default: { $ref: "#/components/responses/Error" }
  /api/map:
    get:
      operationId: drawMap
      summary: One picture of the map
      description: A tile is 2^zoom pixels wide. x and y count pictures, and picture 0, 0 starts at tile 0, 0.
      parameters:
        - { name: zoom, in: query, required: true, schema: { type: integer, minimum: -22, maximum: 6 } }
        - $ref: "#/components/parameters/x"
        - $ref: "#/components/parameters/y"
      responses:
        "200":
          description: 256 by 256 pixels, of what was stored up to three seconds ago.
          content:
            image/png: {}
        default: { $ref: "#/components/responses/Error" }
  /api/claims:
    get:
      operationId: listClaims
      summary: The claims that touch an area
      parameters:
        - $ref: "#/components/parameters/x"
        - $ref: "#/components/parameters/y"
        - { name: w, in: query, required: true, schema: { $ref: "#/components/schemas/Side" } }
        - { name: h, in: query, required: true, schema: { $ref: "#/components/schemas/Side" } }
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Each claim is one cell.
          content:
            application/json:
              schema:
                type: object
                required: [claims]
                properties:
                  claims:
                    type: array
                    items:
                      type: object
                      required: [x, "y", w, h, owner]
                      properties:
                        x: { $ref: "#/components/schemas/Coordinate" }
                        "y": { $ref: "#/components/schemas/Coordinate" }
                        w: { $ref: "#/components/schemas/Side" }
                        h: { $ref: "#/components/schemas/Side" }
                        owner: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/tiles:
    get:
      operationId: readTiles
      summary: The tiles of one layer of an area, up to 1,048,576
      parameters:
        - $ref: "#/components/parameters/x"
        - $ref: "#/components/parameters/y"
        - { name: w, in: query, required: true, schema: { type: integer, minimum: 1, maximum: 4096 } }
        - { name: h, in: query, required: true, schema: { type: integer, minimum: 1, maximum: 4096 } }
        - { name: layer, in: query, required: true, schema: { type: string } }
      responses:
        "200":
          description: Names, row by row. An empty tile is "empty".
          content:
            application/json:
              schema:
                type: object
                required: [tiles]
                properties:
                  tiles: { type: array, items: { type: string } }
        default: { $ref: "#/components/responses/Error" }
    put:
      operationId: fillTiles
      summary: Fills one layer of an area, up to 1,048,576 tiles
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [x, "y", w, h, layer, tile]
              properties:
                x: { $ref: "#/components/schemas/Coordinate" }
                "y": { $ref: "#/components/schemas/Coordinate" }
                w: { type: integer, minimum: 1, maximum: 4096 }
                h: { type: integer, minimum: 1, maximum: 4096 }
                layer: { type: string }
                tile: { type: string }
      responses:
        "204": { description: The fill is on disk. }
        default: { $ref: "#/components/responses/Error" }

  /api/lua:
    post:
      operationId: runLua
      summary: Runs a Lua script on the world, for up to a second
      requestBody:
        required: true
        content:
          text/plain:
            schema: { type: string }
            example: return world[0][0].ground
      responses:
        "200":
          description: The script has ended well, and its writes are on disk.
          content:
            application/json:
              schema:
                type: object
                required: [result]
                properties:
                  result: { description: The first value that it returned. }
                  operation: { type: integer, description: "Its number in the history, if it wrote." }
                  printed: { type: string }
        default:
          description: 400 if the script fails or overruns, and then nothing is written. Otherwise as for any route.
          content:
            application/json:
              schema:
                type: object
                required: [error]
                properties:
                  error: { type: string }
                  printed: { type: string }

  /api/players:
    get:
      operationId: listPlayers
      summary: The players who are online, in the order of their names
      parameters:
        - { name: search, in: query, description: "A part of the name, in any case.", schema: { type: string } }
        - $ref: "#/components/parameters/areaX"
        - $ref: "#/components/parameters/areaY"
        - $ref: "#/components/parameters/areaW"
        - $ref: "#/components/parameters/areaH"
        - { name: after, in: query, description: The last name of the page before., schema: { type: string } }
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [total, players]
                properties:
                  total: { type: integer, description: "How many match, on all pages." }
                  players: { type: array, items: { $ref: "#/components/schemas/Player" } }
        default: { $ref: "#/components/responses/Error" }
  /api/account:
    get:
      operationId: readAccount
      summary: One player's standing, online or not
      parameters:
        - $ref: "#/components/parameters/player"
      responses:
        "200":
          description: A ban or a mute that has run out is null.
          content:
            application/json:
              schema:
                type: object
                required: [name, role, online, ban, mute]
                properties:
                  name: { type: string }
                  role: { $ref: "#/components/schemas/Role" }
                  online: { oneOf: [{ $ref: "#/components/schemas/Player" }, { type: "null" }] }
                  ban: { $ref: "#/components/schemas/Terms" }
                  mute: { $ref: "#/components/schemas/Terms" }
        default: { $ref: "#/components/responses/Error" }
  /api/kick:
    post:
      operationId: kick
      summary: Ends a player's connection
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [player]
              properties:
                player: { type: string }
                reason: { $ref: "#/components/schemas/Reason" }
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
  /api/ban:
    put:
      operationId: ban
      summary: Keeps a player out
      requestBody: { $ref: "#/components/requestBodies/Sanction" }
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: unban
      summary: Lifts a ban
      parameters:
        - $ref: "#/components/parameters/player"
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
  /api/mute:
    put:
      operationId: mute
      summary: Silences a player
      requestBody: { $ref: "#/components/requestBodies/Sanction" }
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: unmute
      summary: Lifts a mute
      parameters:
        - $ref: "#/components/parameters/player"
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }

  /api/history:
    get:
      operationId: readHistory
      summary: Who changed a tile
      parameters:
        - $ref: "#/components/parameters/x"
        - $ref: "#/components/parameters/y"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The changes on all layers, newest first.
          content:
            application/json:
              schema:
                type: object
                required: [changes]
                properties:
                  changes:
                    type: array
                    items:
                      type: object
                      required: [time, author, operation, layer, before, after]
                      properties:
                        time: { $ref: "#/components/schemas/Instant" }
                        author: { $ref: "#/components/schemas/Author" }
                        operation: { type: [integer, "null"], description: Null for a player's own edit. }
                        layer: { type: string }
                        before: { type: string }
                        after: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/operations:
    get:
      operationId: listOperations
      summary: The latest fills and rollbacks
      parameters:
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [operations]
                properties:
                  operations:
                    type: array
                    items:
                      type: object
                      required: [operation, time, author, description]
                      properties:
                        operation: { type: integer }
                        time: { $ref: "#/components/schemas/Instant" }
                        author: { $ref: "#/components/schemas/Author" }
                        description: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/rollback:
    get:
      operationId: previewRollback
      summary: What a POST with the same fields would do; it changes nothing
      parameters:
        - { name: player, in: query, schema: { type: string } }
        - { name: operation, in: query, schema: { type: integer, minimum: 1 } }
        - $ref: "#/components/parameters/areaX"
        - $ref: "#/components/parameters/areaY"
        - $ref: "#/components/parameters/areaW"
        - $ref: "#/components/parameters/areaH"
        - { name: since, in: query, schema: { $ref: "#/components/schemas/Time" } }
        - { name: until, in: query, schema: { $ref: "#/components/schemas/Time" } }
      responses:
        "200":
          description: To roll back no more than was previewed, send its since and until with the POST.
          content:
            application/json:
              schema:
                type: object
                required: [tiles, spared, since, until, areas]
                properties:
                  tiles: { type: integer, description: How many would change. }
                  spared: { type: integer, description: How many are left alone because of later work. }
                  since: { $ref: "#/components/schemas/Instant" }
                  until: { $ref: "#/components/schemas/Instant" }
                  areas:
                    description: Where the tiles are; the first 2,000 runs of them.
                    type: array
                    items: { $ref: "#/components/schemas/Area" }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: rollBack
      summary: Undoes the edits that match every field given
      description: >-
        Give at least a player, an operation or an area. "since" is needed unless an operation is given, and "until" is
        now by default. A rollback is an operation itself, so it can be undone in the same way.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                player: { type: string, description: 'A name, or "#12" for a deleted account.' }
                operation: { type: integer, minimum: 1 }
                x: { $ref: "#/components/schemas/Coordinate" }
                "y": { $ref: "#/components/schemas/Coordinate" }
                w: { $ref: "#/components/schemas/Side" }
                h: { $ref: "#/components/schemas/Side" }
                since: { $ref: "#/components/schemas/Time" }
                until: { $ref: "#/components/schemas/Time" }
      responses:
        "200":
          description: The rollback is on disk.
          content:
            application/json:
              schema:
                type: object
                required: [operation, tiles]
                properties:
                  operation: { type: integer }
                  tiles: { type: integer }
        default: { $ref: "#/components/responses/Error" }

components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: "admin.token, or the content of the file admin-token." }

  parameters:
    x: { name: x, in: query, required: true, schema: { $ref: "#/components/schemas/Coordinate" } }
    "y": { name: "y", in: query, required: true, schema: { $ref: "#/components/schemas/Coordinate" } }
    areaX:
      name: x
      in: query
      description: Only within this area. Give all of x, y, w and h, or none.
      schema: { $ref: "#/components/schemas/Coordinate" }
    areaY: { name: "y", in: query, schema: { $ref: "#/components/schemas/Coordinate" } }
    areaW: { name: w, in: query, schema: { $ref: "#/components/schemas/Side" } }
    areaH: { name: h, in: query, schema: { $ref: "#/components/schemas/Side" } }
    limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 100 } }
    player: { name: player, in: query, required: true, schema: { type: string } }

  requestBodies:
    Sanction:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [player]
            properties:
              player: { type: string }
              length: { type: string, description: For good if left out., examples: [30m, 1h30m, 7d, 4w] }
              reason: { $ref: "#/components/schemas/Reason" }

  responses:
    Text:
      description: Plain text.
      content:
        text/plain:
          schema: { type: string }
    Message:
      description: What has happened, in a sentence.
      content:
        application/json:
          schema:
            type: object
            required: [message]
            properties:
              message: { type: string }
    Error:
      description: >-
        400 for a bad request, 401 without the token, 404 for an unknown player, operation or picture, 413 for a body over
        64 KB, 500 for damaged land, and 503 while the server is busy, is stopping or cannot save.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: { type: string }

  schemas:
    Coordinate: { type: integer, minimum: -2147483648, maximum: 2147483647 }
    Side: { type: integer, minimum: 1, maximum: 2147483647 }
    Instant: { type: string, format: date-time }
    Time: { type: string, description: "A date and time, or how long ago.", examples: ["2030-01-31T18:00:00Z", 2h] }
    Role: { type: string, enum: [guest, player, moderator, admin] }
    Reason: { type: string, maxLength: 256, description: "One line, which the player is shown." }
    Author: { type: string, description: 'A name, "#12" for a deleted account, or "(admin)" for the token.' }
    Area:
      type: object
      required: [x, "y", w, h]
      properties:
        x: { $ref: "#/components/schemas/Coordinate" }
        "y": { $ref: "#/components/schemas/Coordinate" }
        w: { $ref: "#/components/schemas/Side" }
        h: { $ref: "#/components/schemas/Side" }
    Player:
      type: object
      description: The place is up to a second old.
      required: [name, role, x, "y", address]
      properties:
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
        x: { $ref: "#/components/schemas/Coordinate" }
        "y": { $ref: "#/components/schemas/Coordinate" }
        address: { type: string, description: "An IPv4 address, or the /64 of an IPv6 one." }
    Terms:
      type: [object, "null"]
      required: [until, reason, by]
      properties:
        until: { type: [string, "null"], format: date-time, description: Null is for good. }
        reason: { type: string }
        by: { type: string }
