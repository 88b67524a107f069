package io.kvlite.server;

import static java.util.Map.entry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Seeded commands over a few keys, a good part of them wrong. No reply depends on timing: a time is
 * in the past or far off, and no two times from now are near each other.
 */
final class RandomCommands {
  private static final List<String> STRING_KEYS = words("a|b|ab|a*|]-|n|\0\u00FF\r\n");
  private static final List<String> MOVABLE_KEYS =
      Stream.concat(STRING_KEYS.stream(), words("h1|h2|l1|l2|s1|s2|z1|z2").stream()).toList();

  /** Two stay put: a sorted set with one score, for ranges of names, and a list, for its order. */
  static final List<String> KEYS =
      Stream.concat(MOVABLE_KEYS.stream(), Stream.of("lex", "queue")).toList();

  /**
   * A lower-case word is a slot, which {@link #fill} knows. Repeats make a command likelier. No
   * random pick may decide what is stored, and no blocking command runs outside a transaction. A
   * SORT by number follows a valid score, since Redis would trip over an old {@code errno}.
   */
  private static final List<String> TEMPLATES =
      """
      GET k; GET k; MGET k k k; STRLEN k; GETRANGE k i i; SET k v; SET k n; SET k f; SET k v s
      SET k n s s; SET k v s s s; SETEX k e v; PSETEX k p v; SETNX k v; MSET k v k n; MSETNX k v k n
      GETSET k v; GETDEL k; GETEX k; GETEX k s; GETEX k s s; APPEND k v; SETRANGE k o v; INCR k
      DECR k; INCRBY k n; DECRBY k n; INCRBYFLOAT k f; INCRBYFLOAT k f; EXISTS k; EXISTS k k k
      TYPE k; DBSIZE; DEL k; UNLINK k k; RENAME k k; RENAMENX k k; COPY k k; COPY k k w
      COPY k k DB d w; KEYS g; KEYS g; SCAN 0 MATCH g COUNT 1000; SCAN 0 COUNT 1000 TYPE w
      SCAN w; SCAN 0 COUNT w; SCAN 0 COUNT 0; TTL k; PTTL k; EXPIRETIME k; PEXPIRETIME k
      EXPIRE k e; EXPIRE k e c; PEXPIRE k p c; EXPIREAT k a c; PEXPIREAT k m c; EXPIREAT k a c c
      PERSIST k; FLUSHDB w; FLUSHALL w; MULTI; MULTI; EXEC; EXEC; EXEC; EXEC; DISCARD; WATCH k
      WATCH k k; UNWATCH; PING; PING v; ECHO v; SELECT d; HELLO h; HELLO h SETNAME v
      HELLO h AUTH u x; AUTH x; AUTH u x; AUTH x; RESET; CLIENT SETNAME v; CLIENT GETNAME; CLIENT w
      CONFIG GET SAVE*; CONFIG GET databases w; CONFIG w; COMMAND w v; INFO w w; v v v; CLIENT|ID
      SUBSTR k i i; TOUCH k k; RANDOMKEY; OBJECT FREQ k; OBJECT w k; MOVE any d; SWAPDB d d
      COPY any any DB d; RENAME any any; DEL any; TYPE any; EXPIRE any e; PERSIST any; WATCH any
      SCAN 0 COUNT 1000 TYPE type; LCS k k; LCS k k lcs lcs; LCS k k IDX MINMATCHLEN count lcs
      SET k text; SETBIT k bit flag; SETBIT k bit flag; GETBIT k bit; BITCOUNT k; BITCOUNT k i i
      BITCOUNT k i i unit; BITPOS k flag; BITPOS k flag i; BITPOS k flag i i; BITPOS k flag i i unit
      BITOP op k k; BITOP op k k k k; BITFIELD k field; BITFIELD k field field field
      BITFIELD_RO k field; HSET hash name v; HSET hash name n name f; HSET hash fields
      HMSET hash name v; HSETNX hash name v; HGET hash name; HMGET hash name name; HLEN hash
      HDEL hash name name; HDEL hash names; HSTRLEN hash name; HEXISTS hash name; HKEYS hash
      HVALS hash; HGETALL hash; HINCRBY hash name n; HINCRBYFLOAT hash name f; HRANDFIELD hash
      HRANDFIELD hash i; HRANDFIELD hash i WITHVALUES; HSCAN hash 0 MATCH like COUNT 100000
      LPUSH list name name; RPUSH list name; RPUSH list names; LPUSHX list name; RPUSHX list name v
      LPOP list; RPOP list; LPOP list count; RPOP list count; LLEN list; LINDEX list index
      LRANGE list index index; LRANGE list 0 -1; LSET list index name; LINSERT list where name name
      LINSERT list where name name; LREM list i name; LTRIM list index index; LTRIM list 1 -2
      LPOS list name; LPOS list name lpos lpos; LMOVE list list side side; RPOPLPUSH list list
      LMPOP 2 list list side; LMPOP count list side COUNT count; MULTI & BLPOP list list wait & EXEC
      MULTI & BRPOP list wait & BLMOVE list list side side wait & BRPOPLPUSH list list wait & EXEC
      MULTI & BLMPOP wait 2 list list side COUNT count & EXEC; SADD set name name; SADD set names
      SADD set i i; SREM set name name; SREM set names; SCARD set; SISMEMBER set name; SMEMBERS set
      SMISMEMBER set name name; SMOVE set set name; SPOP set all; SRANDMEMBER set; SUNION set set
      SRANDMEMBER set i; SINTER set set; SDIFF set set set; SINTERCARD count set set LIMIT count
      SUNIONSTORE set set set; SINTERSTORE set set set; SDIFFSTORE set set set
      SSCAN set 0 MATCH like COUNT 100000; ZADD zset score name; ZADD zset score name score name
      ZADD zset scores; ZADD zset zadd score name; ZADD zset zadd zadd score name; ZCARD zset
      ZINCRBY zset score name; ZREM zset name name; ZREM zset names; ZSCORE zset name
      ZMSCORE zset name name; ZRANK zset name; ZREVRANK zset name; ZRANDMEMBER zset
      ZRANDMEMBER zset i WITHSCORES; ZSCAN zset 0 COUNT 100000; ZCOUNT zset bound bound
      ZRANGE zset index index; ZRANGE zset 0 -1 WITHSCORES; ZRANGE zset index index range
      ZRANGE zset bound bound BYSCORE range range; ZREVRANGE zset index index range
      ZRANGEBYSCORE zset bound bound range; ZREVRANGEBYSCORE zset bound bound range
      ZRANGESTORE zset zset index index range; ZRANGESTORE zset zset bound bound BYSCORE range
      ZREMRANGEBYRANK zset index index; ZREMRANGEBYSCORE zset bound bound; ZPOPMIN zset
      ZPOPMAX zset; ZPOPMIN zset count; ZPOPMAX zset count; ZMPOP 2 zset zset end COUNT count
      MULTI & BZPOPMIN zset zset wait & BZPOPMAX zset wait & BZMPOP wait 1 zset end & EXEC
      ZADD lex 0 name 0 name; ZADD lex ties; ZLEXCOUNT lex edge edge; ZREMRANGEBYLEX lex edge edge
      ZRANGEBYLEX lex edge edge range; ZREVRANGEBYLEX lex edge edge range
      ZRANGE lex edge edge BYLEX range; ZUNION 2 zset set algebra algebra; ZDIFF 2 zset set algebra
      ZINTER 2 zset zset algebra algebra; ZINTERCARD count zset set algebra
      ZUNIONSTORE zset 2 zset zset algebra; ZINTERSTORE zset 2 zset set algebra
      ZDIFFSTORE zset 2 zset zset; SORT list ALPHA sort sort
      ZADD lex 0.0 name & SORT set sort; ZADD lex 0.0 name & SORT list BY *1 sort
      SORT_RO zset ALPHA sort; RPUSH queue name name; SORT queue BY nosort sort
      SORT set ALPHA sort STORE list\
      """
          .lines()
          .flatMap(line -> Stream.of(line.split("; ", -1)))
          .toList();

  /** The slots that stand for one of some templates. */
  private static final Map<String, String> CHOICES =
      Map.ofEntries(
          entry("s", "NX|XX|GET|KEEPTTL|PERSIST|EX e|PX p|EXAT a|PXAT m|EX"),
          entry("lcs", "IDX|LEN|WITHMATCHLEN"),
          entry("unit", "BIT|BIT|BYTE|WORD"),
          entry("op", "AND|OR|XOR|NOT|NAND"),
          entry(
              "field",
              "GET width place|SET width place bits|INCRBY width place n|OVERFLOW overflow"),
          entry("overflow", "WRAP|SAT|SAT|FAIL|FAIL|NO"),
          entry("where", "BEFORE|BEFORE|AFTER|AFTER|NEAR"),
          entry("side", "LEFT|LEFT|RIGHT|RIGHT|LEFT|RIGHT|UP"),
          entry("end", "MIN|MIN|MAX|MAX|MID"),
          entry(
              "lpos",
              "RANK 2|RANK -1|RANK -2|RANK 0|RANK x|COUNT count|COUNT count|COUNT 0|MAXLEN count"),
          entry("zadd", "NX|XX|GT|LT|CH|CH|INCR|INCR"),
          entry("range", "WITHSCORES|WITHSCORES|REV|LIMIT count count|LIMIT i i"),
          entry(
              "algebra", "WITHSCORES|WEIGHTS score score|AGGREGATE end|AGGREGATE SUM|LIMIT count"),
          entry("sort", "DESC|ASC|LIMIT i i|GET #|GET *|GET *1->m1 GET #"));

  /** The slots that repeat a template often enough to make a collection outgrow its header. */
  private static final Map<String, String> MANY =
      Map.of(
          "names", "member", "fields", "member i", "scores", "points member", "ties", "0 member");

  private static final String LONG_NAME = "long".repeat(300);

  private static final List<String> ODD_INTEGERS =
      words(
          "0|-1|-0|+1|01|1.0| 1||x|9223372036854775808|-9223372036854775808|-9223372036854775809");

  private final Random random;
  private final Queue<String[]> upcoming = new ArrayDeque<>();
  private long timesGiven;

  RandomCommands(long seed) {
    random = new Random(seed);
  }

  String[] next() {
    if (upcoming.isEmpty()) {
      String[] series = pick(TEMPLATES).split(" & ", -1);
      for (String template : series) {
        upcoming.add(command(template, series.length == 1));
      }
    }
    return upcoming.remove();
  }

  /** Whether the last command is followed by others that belong to it. */
  boolean isInSeries() {
    return !upcoming.isEmpty();
  }

  /** The commands that it can give, in lower case. */
  static Set<String> names() {
    return TEMPLATES.stream()
        .flatMap(template -> Stream.of(template.split(" & ", -1)))
        .map(template -> template.split(" ", -1)[0].toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  private String[] command(String template, boolean mayDamage) {
    List<String> words = new ArrayList<>(fillAll(template));
    // A scan that lost its COUNT would return whichever keys come first, and SPOP whichever member.
    int damage = !mayDamage || template.matches("(.?SCAN|SPOP) .*") ? -1 : random.nextInt(40);
    if (damage == 0 && words.size() > 1) {
      words.remove(words.size() - 1);
    } else if (damage == 1) {
      words.add("extra");
    }
    return words.toArray(String[]::new);
  }

  private List<String> fillAll(String slots) {
    List<String> words = new ArrayList<>();
    for (String slot : slots.split(" ", -1)) {
      words.addAll(fill(slot));
    }
    return words;
  }

  private List<String> fill(String slot) {
    if (CHOICES.containsKey(slot)) {
      return fillAll(pick(CHOICES.get(slot)));
    }
    if (!MANY.containsKey(slot)) {
      return List.of(word(slot));
    }
    return fillAll(String.join(" ", Collections.nCopies(1 + random.nextInt(200), MANY.get(slot))));
  }

  private String name() {
    return "m" + random.nextInt(random.nextBoolean() ? 10 : 400);
  }

  private String word(String slot) {
    return switch (slot) {
      case "k" -> pick(random.nextInt(12) == 0 ? MOVABLE_KEYS : STRING_KEYS);
      case "v" -> pick("|x|hello|two words|12|\0\r\n\u00FE|" + "long".repeat(40));
      case "n" -> orOdd(pick("1|7|-20|1000000|9223372036854775807|-9223372036854775807"));
      case "i" -> orOdd("" + (random.nextInt(25) - 12));
      case "o" -> orOdd(pick("1|3|20|536870912|9223372036854775807"));
      case "d" -> orOdd(pick("0|0|0|0|0|1|1|16|4294967296"));
      case "h" -> orOdd(pick("2|3|3|4"));
      case "f" -> decimal();
      case "e" -> orOdd("" + secondsFromNow());
      case "p" -> orOdd("" + secondsFromNow() * 1000);
      case "a" -> orOdd(pick("1|90000000000|90000000001|9223372036854776"));
      case "m" -> orOdd(pick("1|90000000000000|90000000000499|90000000000500"));
      case "c" -> pick("NX|XX|GT|LT|gt|lt|soon");
      case "w" -> pick("REPLACE|replace|ASYNC|sync|string|hash|no\r\nsuch|\u00C3\u00A9");
      case "u" -> pick("default|default|Default|other");
      case "x" -> pick("secret|secret|secret|secre|");
      case "g" -> glob();
      case "any" -> pick(MOVABLE_KEYS);
      case "hash", "list", "set", "zset" ->
          random.nextInt(12) == 0 ? pick(MOVABLE_KEYS) : slot.charAt(0) + pick("1|1|2");
      case "type" -> pick("string|hash|list|set|zset");
      case "name" -> random.nextInt(3) == 0 ? pick("|a|b|h|1|\u00FE\r\n|" + LONG_NAME) : name();
      case "text" -> pick("ohmytext|mynewtext|textual notes|\u00FF\u00FF|\0\0\u0010");
      case "count" -> orOdd(pick("1|1|2|2|3|40"));
      case "all" -> pick("0|-1|x|100000");
      case "index" -> random.nextBoolean() ? word("i") : "" + (random.nextInt(400) - 200);
      case "score" ->
          random.nextInt(4) == 0 ? decimal().replace("-0", "0x1p") : "" + random.nextInt(20);
      case "bound" -> pick("||(") + pick("-inf|+inf|" + word("score") + "|" + word("score"));
      case "edge" -> random.nextInt(3) == 0 ? pick("-|-|+|+|x|") : pick("[|(") + word("name");
      case "bit" -> orOdd(pick("4294967296|" + random.nextInt(100) + "|" + random.nextInt(20)));
      case "flag" -> orOdd(pick("0|1|1"));
      case "width" -> pick("i1|u1|i5|u8|i8|i16|u63|i64|u64|i0|x");
      case "place" -> pick("|#") + pick("0|1|3|7|-1");
      case "wait" -> pick("0|0|1|0.5|-1|x");
      case "like" -> pick("*|m*|*1|m?|[a-h]");
      case "bits" -> orOdd(pick("1|7|-20|1000000|9223372036854775807")).replaceAll("^-9.*8$", "-8");
      case "member" -> name();
      case "points" -> "" + random.nextInt(80) / 4.0;
      case "lex", "queue", "nosort", "*1", "*1->m1" -> slot;
      default -> random.nextBoolean() ? slot : slot.toLowerCase(Locale.ROOT);
    };
  }

  private long secondsFromNow() {
    return 1000 * (1 + ++timesGiven * 618_033 % 1_000_003);
  }

  private String decimal() {
    return switch (random.nextInt(4)) {
      case 0 -> pick("0|-0|.5|5.|+1|1e3|1E-3|1e30|-1e-30|1e4932|1e5000|inf|-Infinity|nan|1e|.| 1|");
      case 1 -> "" + random.nextInt(100_000) / 100.0;
      default -> "" + random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
    };
  }

  private String glob() {
    return Stream.generate(() -> pick("a|a|b|*|*|*|?|?|[|]|^|-|\\|[a-b]|[^a]"))
        .limit(random.nextInt(5))
        .collect(Collectors.joining());
  }

  private String orOdd(String usual) {
    return random.nextInt(8) == 0 ? pick(ODD_INTEGERS) : usual;
  }

  private String pick(String choices) {
    return pick(words(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String choices) {
    return List.of(choices.split("\\|", -1));
  }
}
