package org.outbound.input.ifc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.work.Cancellation;

/**
 * The records of an ISO 10303-21 file. It is read in one pass, and each record's attributes stay
 * bytes until somebody asks for the {@link Entity}, since most of a model is never needed.
 */
final class StepFile {
  /** Presentation, materials and quantities, of which only the number is kept. */
  private static final Pattern UNUSED =
      Pattern.compile(
          "IFC(STYLED|SURFACESTYLE|MATERIAL|QUANTITY|ELEMENTQUANTITY|COLOUR|PRESENTATION|RELSPACEBOUNDARY|IMAGE|BLOB|PIXEL).*");

  private static final byte[] NOTHING = {};
  private static final int POSITION_BITS = 24;
  private static final long LARGEST_NUMBER = (1L << 38) - 1;

  private final List<String> types = new ArrayList<>();
  private final List<byte[]> attributes = new ArrayList<>();

  /** Each record's number and its position in the lists, ascending. */
  private final long[] index;

  private final Map<String, String> knownTypes = new HashMap<>();
  private final Set<String> unused = new HashSet<>();

  StepFile(InputStream in) throws IOException {
    StepScanner scanner = new StepScanner(in);
    LongStream.Builder numbers = LongStream.builder();
    for (boolean ended = false; !ended; ) {
      Cancellation.check();
      byte[] record = scanner.next();
      if (record.length > 0 && record[0] == '#') {
        Limits.IFC_ENTITIES.require(types.size() + 1);
        long position = types.size();
        numbers.add(add(record, scanner.line()) << POSITION_BITS | position);
      } else {
        ended =
            new String(record, StandardCharsets.ISO_8859_1).equalsIgnoreCase("END-ISO-10303-21");
      }
    }
    index = numbers.build().sorted().toArray();
    for (int i = 1; i < index.length; i++) {
      if (index[i] >> POSITION_BITS == index[i - 1] >> POSITION_BITS) {
        throw new InputException(
            "Two entities have the number #%d. %s", index[i] >> POSITION_BITS, Entity.AGAIN);
      }
    }
  }

  /** Null if the file has no such record. */
  @Nullable Entity find(long number) {
    if (number > LARGEST_NUMBER) {
      return null;
    }
    int at = Arrays.binarySearch(index, number << POSITION_BITS);
    at = at < 0 ? -at - 1 : at;
    return at < index.length && index[at] >> POSITION_BITS == number ? entity(index[at]) : null;
  }

  /** In the order of their numbers. Types are in capitals. */
  Stream<Entity> all(String... wanted) {
    Set<String> set = Set.of(wanted);
    return Arrays.stream(index)
        .filter(entry -> set.contains(types.get(position(entry))))
        .mapToObj(this::entity);
  }

  private Entity entity(long entry) {
    int position = position(entry);
    return new Entity(this, entry >> POSITION_BITS, types.get(position), attributes.get(position));
  }

  private static int position(long entry) {
    return (int) (entry & (1 << POSITION_BITS) - 1);
  }

  /** Takes {@code #12=TYPE(...)}, and returns the number. */
  private long add(byte[] record, int line) {
    int at = 1;
    long number = 0;
    for (; at < record.length && Character.isDigit(record[at]) && number <= LARGEST_NUMBER; at++) {
      number = 10 * number + record[at] - '0';
    }
    int open = at;
    while (open < record.length && record[open] != '(') {
      open++;
    }
    if (at == 1 || number > LARGEST_NUMBER || open == record.length || record[at] != '=') {
      throw new InputException(
          "Line %d is no entity like #12=IFCWALL(...): %s. %s",
          line, TextFile.excerpt(new String(record, StandardCharsets.ISO_8859_1)), Entity.AGAIN);
    }
    String type =
        knownTypes.computeIfAbsent(
            new String(record, at + 1, open - at - 1, StandardCharsets.ISO_8859_1), this::learn);
    types.add(type);
    attributes.add(
        unused.contains(type) ? NOTHING : Arrays.copyOfRange(record, open, record.length));
    return number;
  }

  private String learn(String written) {
    String type = written.toUpperCase(Locale.ROOT);
    if (UNUSED.matcher(type).matches()) {
      unused.add(type);
    }
    return type;
  }
}
