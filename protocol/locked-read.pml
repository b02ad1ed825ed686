/* The locked read and the guarded change on SQL Server. README.md has the switches and the bounds.
   Any other session may run between two atomic blocks. */

mtype = { absent, outside_transactions, after_wait, always };

#ifndef FENCE
#define FENCE outside_transactions
#endif
#ifndef SECOND_SEARCH
#define SECOND_SEARCH after_wait
#endif
#ifndef GUARD
#define GUARD true
#endif
#ifndef RECHECK
#define RECHECK true
#endif
#ifndef CHANGES
#define CHANGES 2
#endif
#ifndef JOBS
#define JOBS 3
#endif

#define ROWS 3   /* a row's index is its identity; the last is free for an add */
#define NO_ROW ROWS
#define ME (_pid + 1)
#define SCANNER (_pid == 0)
#define EACH_ROW(body) d_step { i = 0; body; i = 1; body; i = 2; body; i = 0 }
#define WHEN(condition, body) if :: (condition) -> body :: else fi

/* Each check has a variable, so that Spin names the one that fails. */
bool no_update_lost = true, none_skipped = true, none_met_twice = true, no_lock_left = true,
     locks_exclude = true;
#define CHECK(name, condition) name = (condition); assert(name)

/* ---- The server ---- */

/* A change writes `value` as what it read plus 1, and counts itself in `posted`. */
typedef Row { bit deleted; bit omitted; byte key = 1; byte value; byte posted }
Row row[ROWS];           /* as a dirty read sees it */
Row committed[ROWS];
bit added;               /* the last row has been used */
byte applock[ROWS];      /* its owner, or 0 */
byte rowLock[ROWS];      /* the owner of the update or exclusive lock, or 0 */
bit uncommitted[ROWS];   /* rowLock is exclusive */
bit toBoundary[ROWS];    /* rowLock lasts until commit or rollback */
byte changesLeft = CHANGES;

/* For the checks only. A record is stable while it stays where it was when the scan began. */
mtype = { unstable, ahead, met };
mtype scan[ROWS] = unstable;
bit plainSqlChanged;

#define EXISTS(r) (!row[r].deleted && (r < ROWS - 1 || added))
#define VISIBLE(r) (EXISTS(r) && !row[r].omitted)
#define PLACE(r) (row[r].key * ROWS + r + 1)   /* file order: key, then identity */
#define MAY_LOCK(r) (rowLock[r] == 0 || rowLock[r] == ME)
#define MAY_ADD (!added && changesLeft > 0)

inline copy(to, from) {
  to.deleted = from.deleted; to.omitted = from.omitted; to.key = from.key;
  to.value = from.value; to.posted = from.posted
}

/* SELECT TOP (1) ... WITH (NOLOCK): the first record after the position. */
inline search(first) {
  first = NO_ROW;
  EACH_ROW(WHEN(VISIBLE(i) && PLACE(i) > position && (first == NO_ROW || PLACE(i) < PLACE(first)),
                first = i))
}

inline lockChanged(r) { rowLock[r] = ME; uncommitted[r] = 1; toBoundary[r] = 1; changesLeft-- }

inline add() {
  added = true; committed[ROWS - 1].deleted = 1;
  if :: row[ROWS - 1].key = 0 :: row[ROWS - 1].key = 2 fi;
  lockChanged(ROWS - 1)
}

inline updateOrDelete(r, valueRead) {
  row[r].value = valueRead + 1; row[r].posted++;
  CHECK(no_update_lost, row[r].value == row[r].posted);
  if
  :: skip
  :: scan[r] = unstable;
     if
     :: row[r].key != 0 -> row[r].key = 0
     :: row[r].key != 2 -> row[r].key = 2
     :: row[r].omitted = !row[r].omitted
     :: row[r].deleted = 1
     fi
  fi;
  lockChanged(r)
}

inline commitRow() { copy(committed[i], row[i]) }

inline rollBackRow() {
  WHEN(committed[i].deleted || committed[i].omitted || committed[i].key != row[i].key,
       scan[i] = unstable);
  copy(row[i], committed[i])
}

inline endTransaction(commit) {
  EACH_ROW(WHEN(rowLock[i] == ME && toBoundary[i],
                if :: commit -> commitRow() :: else -> rollBackRow() fi;
                rowLock[i] = 0; uncommitted[i] = 0; toBoundary[i] = 0))
}

inline commitOrRollBack() { if :: endTransaction(true) :: endTransaction(false) fi }

/* ---- The driver ---- */

mtype = { idle, lock, read, change };   /* a job's next step */

#define AS_FOUND (VISIBLE(found) && PLACE(found) == place)   /* the recheck */
#define AS_READ (AS_FOUND && row[found].value == value)      /* the guard */

inline forget() { next = idle; found = 0; place = 0; value = 0; fenced = false; WHEN(!SCANNER, position = 0) }

/* Closes the fence, and frees the applock unless a change keeps it until the boundary. */
inline release() {
  WHEN(rowLock[found] == ME && !toBoundary[found], rowLock[found] = 0);
  WHEN(!kept[found], applock[found] = 0);
  forget()
}

inline firstSearch() {
  WHEN(SCANNER && position == 0, EACH_ROW(scan[i] = (VISIBLE(i) -> ahead : unstable)));
  search(found);
  if
  :: found == NO_ROW ->
     WHEN(SCANNER, EACH_ROW(CHECK(none_skipped, scan[i] != ahead); scan[i] = unstable));
     position = 0; forget()
  :: else -> place = PLACE(found); next = lock
  fi
}

/* Any grant may count as one after a wait, so nothing rests on what sp_getapplock says of that. */
inline lockAndSearchAgain() {
  applock[found] = ME; next = read;
  if
  :: SECOND_SEARCH != always
  :: SECOND_SEARCH != absent ->
     search(second);
     if :: second == found -> place = PLACE(found) :: else -> release() fi;
     second = 0
  fi
}

/* Goes to the row by its identity. If the row is busy or has moved, the job asks again later. */
inline fenceAndRead(transactionOpen) {
  fenced = FENCE == always || FENCE == outside_transactions && !transactionOpen;
  if
  :: !MAY_LOCK(found) && (fenced || uncommitted[found]) -> release()
  :: else ->
     WHEN(fenced, rowLock[found] = ME; WHEN(transactionOpen, toBoundary[found] = 1; pending = true));
     if
     :: !EXISTS(found) || RECHECK && !AS_FOUND -> release()
     :: else ->
        place = PLACE(found); position = (SCANNER -> place : 0); value = row[found].value;
        WHEN(SCANNER && scan[found] != unstable,
             CHECK(none_met_twice, scan[found] == ahead); scan[found] = met);
        next = change
     fi
  fi
}

/* Autocommit, or a transaction, in which commitment control keeps the applock of all but a DELETE. */
inline afterChange(r) {
  if
  :: !pending -> endTransaction(true)
  :: pending = true; kept[r] = 0
  :: EXISTS(r) -> pending = true; kept[r] = 1; applock[r] = ME
  fi
}

inline guardedChange() {
  CHECK(locks_exclude, AS_READ || !fenced && plainSqlChanged);
  if
  :: EXISTS(found) && (AS_READ || !GUARD) -> updateOrDelete(found, value); afterChange(found)
  :: else   /* the error record-changed */
  fi
}

/* Job 0 reads the whole file, again and again. The others read one record at a time, while a
   change is left to make: the first record, or for the last job also the second. */
active [JOBS] proctype Job() {
  mtype next = idle;
  byte position, found, place, value, second, i;
  bool fenced, pending;   /* pending: it has locks that last until the boundary */
  bit kept[ROWS];

  do
  :: atomic {
       next == idle ->
       EACH_ROW(CHECK(no_lock_left, (applock[i] != ME || pending && kept[i])
                                    && (rowLock[i] != ME || pending && toBoundary[i])));
       if
       :: SCANNER || changesLeft > 0 -> firstSearch()
       :: _pid == JOBS - 1 && changesLeft > 0 -> position = ROWS + 1; firstSearch()
       :: MAY_ADD -> add(); afterChange(ROWS - 1)
       :: pending ->
          commitOrRollBack(); pending = false;
          EACH_ROW(WHEN(kept[i], applock[i] = 0; kept[i] = 0))
       fi
     }
  :: atomic {
       next == lock ->
       if
       :: applock[found] == 0 || applock[found] == ME -> lockAndSearchAgain()
       :: else -> forget()   /* a timeout or a deadlock; a job that waits on just does not move */
       fi
     }
  :: atomic { next == read -> if :: fenceAndRead(true) :: !pending -> fenceAndRead(false) fi }
  :: atomic {
       next == change ->
       if :: changesLeft > 0 && MAY_LOCK(found) -> guardedChange() :: skip /* UNLOCK */ fi;
       release()
     }
  od
}

inline plainChange(r) {
  changesLeft > 0 && EXISTS(r) && MAY_LOCK(r) -> updateOrDelete(r, row[r].value); plainSqlChanged = true
}

/* Knows nothing of applocks: UPDATE ... SET value = value + 1, DELETE and INSERT, in transactions. */
active proctype PlainSql() {
  byte i;
  do
  :: atomic { MAY_ADD -> add() }
  :: atomic { plainChange(0) }
  :: atomic { plainChange(1) }
  :: atomic { plainChange(2) }
  :: atomic { rowLock[0] == ME || rowLock[1] == ME || rowLock[2] == ME -> commitOrRollBack() }
  od
}
