-- designations: 1 指定避難所, 2 指定緊急避難場所, 4 福祉避難所, added together
ALTER TABLE shelters ADD COLUMN designations INTEGER NOT NULL DEFAULT 0;
ALTER TABLE shelters ADD COLUMN floor_area REAL; -- square metres
ALTER TABLE shelters ADD COLUMN district TEXT;
ALTER TABLE shelters ADD COLUMN desks INTEGER;

-- What is stored already shows some 福祉避難所. The rest are known once the list is loaded again.
UPDATE shelters SET designations = 4
  WHERE type LIKE '%福祉避難%' OR name LIKE '%福祉避難%' OR id GLOB 'E??????????12?';
