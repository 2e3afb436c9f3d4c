-- Whatever lets a browser, a script or a phone in. The operator's password is the document 'operator-password'.
CREATE TABLE access_keys (
  number      INTEGER PRIMARY KEY AUTOINCREMENT,
  secret_hash BLOB    NOT NULL UNIQUE, -- SHA-256 of 256 random bits
  kind        INTEGER NOT NULL,        -- 0 an operator's session, 1 a script's token, 2 a staff key
  name        TEXT    NOT NULL,
  shelter     INTEGER,                 -- the only one that a staff key is good for
  made_at     INTEGER NOT NULL         -- by the real clock, even in a demo
) STRICT;
