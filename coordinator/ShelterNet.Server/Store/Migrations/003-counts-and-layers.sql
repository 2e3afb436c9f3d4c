-- A long list that is replaced whole is written in parts under a new edition, which `layers` then names.
-- Parts of any other edition are left over, and are swept away.
CREATE TABLE layers (
  name    TEXT    PRIMARY KEY,
  edition INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE layer_parts (
  edition INTEGER NOT NULL,
  part    INTEGER NOT NULL,
  items   TEXT    NOT NULL, -- a JSON array
  PRIMARY KEY (edition, part)
) STRICT;

INSERT INTO layers (name, edition) SELECT 'streets', 1 WHERE EXISTS (SELECT 1 FROM streets);
INSERT INTO layer_parts (edition, part, items)
  SELECT 1, rowid / 1000, json_group_array(json_object(
    'points', json(points),
    'length_metres', iif(length_metres IS NULL, NULL, json(printf('%!.17g', length_metres))),
    'width_metres', iif(width_metres IS NULL, NULL, json(printf('%!.17g', width_metres)))) ORDER BY rowid)
  FROM streets GROUP BY rowid / 1000;
DROP TABLE streets;

INSERT INTO layers (name, edition) SELECT 'codes', 2 WHERE EXISTS (SELECT 1 FROM individual_guidance);
INSERT INTO layer_parts (edition, part, items)
  SELECT 2, to_shelter, json_group_array(json_object('code', code, 'to', to_shelter))
  FROM individual_guidance GROUP BY to_shelter;
DROP TABLE individual_guidance;

-- The hash of a file of codes outlived the codes, which kept the file from being loaded for the next event.
DELETE FROM documents WHERE name = 'given individual-guidance' AND NOT EXISTS (SELECT 1 FROM layers WHERE edition = 2);

ALTER TABLE city ADD COLUMN host TEXT; -- the operator's choice of name or address
ALTER TABLE city ADD COLUMN events_ended INTEGER NOT NULL DEFAULT 0;
ALTER TABLE city ADD COLUMN last_event_ended_ms INTEGER;
ALTER TABLE city ADD COLUMN is_backup INTEGER NOT NULL DEFAULT 0;
ALTER TABLE city ADD COLUMN missed_an_event INTEGER NOT NULL DEFAULT 0;
UPDATE city SET
  last_event_ended_ms = (SELECT max(next.started_ms) FROM events AS ended
    JOIN events AS next ON next.number = ended.number + 1 WHERE ended.kind <> 0),
  is_backup = (SELECT coalesce(min(unaccounted), 0) FROM doors WHERE id IN (SELECT id FROM terminals));

-- The other columns are as the city's list has them, and this is what the operator has set in their place.
ALTER TABLE shelters ADD COLUMN overrides TEXT; -- JSON
UPDATE shelters SET overrides = json_object('capacity', json_object('seats', capacity))
  FROM (SELECT shelter, detail, max(number) FROM actions WHERE action = 'capacity' GROUP BY shelter) AS last
  WHERE last.shelter = shelters.number AND last.detail = coalesce(CAST(capacity AS TEXT), '');

-- doubt: 0 none, 1 recount advised, 2 absurd, 3 lost
ALTER TABLE shelter_states ADD COLUMN doubted_ms INTEGER NOT NULL DEFAULT 0;
ALTER TABLE shelter_states ADD COLUMN unsure INTEGER NOT NULL DEFAULT 0;
ALTER TABLE shelter_states ADD COLUMN head_count TEXT; -- JSON: [from_ms, until_ms, surplus, net, people]
ALTER TABLE shelter_states ADD COLUMN vouched_ms INTEGER;
ALTER TABLE shelter_states ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;
ALTER TABLE shelter_states ADD COLUMN restored_revision INTEGER;
ALTER TABLE shelter_states ADD COLUMN sent_to TEXT; -- JSON: [shelter, people, shelter, people, ...]
ALTER TABLE shelter_states ADD COLUMN sent_here INTEGER NOT NULL DEFAULT 0;
ALTER TABLE shelter_states ADD COLUMN last_sent_here_ms INTEGER NOT NULL DEFAULT 0;

CREATE TEMP TABLE sent AS
  SELECT from_shelter, to_shelter, sum(people) AS people, max(slot_ms) AS last_ms FROM departures
  WHERE event = (SELECT max(number) FROM events) GROUP BY from_shelter, to_shelter;
UPDATE shelter_states SET sent_to = '[' || pairs || ']'
  FROM (SELECT from_shelter, group_concat(to_shelter || ',' || people) AS pairs FROM sent GROUP BY from_shelter)
  WHERE shelter = from_shelter AND event = (SELECT max(number) FROM events);
UPDATE shelter_states SET
  sent_here = people,
  last_sent_here_ms = last_ms + (SELECT coalesce(sum(length_ms), 0) FROM pauses WHERE from_ms >= last_ms)
  FROM (SELECT to_shelter, sum(people) AS people, max(last_ms) AS last_ms FROM sent GROUP BY to_shelter)
  WHERE shelter = to_shelter AND event = (SELECT max(number) FROM events);
DROP TABLE sent;

-- A head count made while a door was silent was noted on that door, and dated only by the hand door's last report.
UPDATE shelter_states SET vouched_ms = heard_ms FROM series
  WHERE door = 'hand:' || shelter AND event = (SELECT max(number) FROM events)
    AND heard_ms >= (SELECT max(started_ms) FROM events);
UPDATE shelter_states SET head_count = json_array(
    coalesce(vouched_ms, (SELECT clock_ms FROM city)), coalesce(vouched_ms, (SELECT clock_ms FROM city)), surplus, 0, 0)
  FROM (SELECT shelter AS recounted, sum(unexplained_recount) AS surplus FROM doors
    WHERE unexplained_recount <> 0 GROUP BY shelter)
  WHERE shelter = recounted AND event = (SELECT max(number) FROM events);
ALTER TABLE doors DROP COLUMN unexplained_recount;

ALTER TABLE doors ADD COLUMN enrolled_ms INTEGER NOT NULL DEFAULT 0;
INSERT INTO doors (id, shelter, released, unaccounted)
  SELECT id, shelter, 0, 0 FROM terminals WHERE id NOT IN (SELECT id FROM doors);
UPDATE doors SET released = 1, unaccounted = 0 WHERE id IN (SELECT id FROM terminals WHERE secret_hash IS NULL);

ALTER TABLE series ADD COLUMN made_ms INTEGER NOT NULL DEFAULT 0;
ALTER TABLE series ADD COLUMN ended_ms INTEGER;
ALTER TABLE series ADD COLUMN trail TEXT; -- JSON: [from_ms, until_ms, net, people, from_ms, ...]
ALTER TABLE series ADD COLUMN trail_from_ms INTEGER;
UPDATE series SET made_ms = heard_ms, trail_from_ms = heard_ms;

-- What each terminal was told when it was enrolled. For those enrolled already, the last start's is the best guess.
CREATE TABLE enrolled_addresses (
  number INTEGER PRIMARY KEY,
  json   TEXT    NOT NULL UNIQUE
) STRICT;
ALTER TABLE terminals ADD COLUMN addresses INTEGER REFERENCES enrolled_addresses;
INSERT INTO enrolled_addresses (number, json) SELECT 1, text FROM documents WHERE name = 'addresses';
UPDATE terminals SET addresses = (SELECT number FROM enrolled_addresses);
