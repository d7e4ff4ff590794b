package org.outbound.input.importers;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the name of a layer or a block says, in the usual languages and CAD standards. */
final class LayerNames {
  enum Kind {
    WALL,
    /** The hatching of walls. */
    WALL_FILL,
    /** Hatching that does not say what of. */
    FILL,
    /** Columns, windows, railings and the edges of voids. */
    BARRIER,
    DOOR,
    FURNITURE,
    STAIR,
    /** Notes, and parts of the building that stand in nobody's way. */
    NOT_BUILT,
    /** Such lines cross doors and windows alike, and so say nothing about either. */
    EVERYWHERE,
    UNKNOWN
  }

  private static final Pattern WALLS =
      words(
          """
          wall(?!paper|et) \\w+walls?$ wand(?!er|el) \\w+(?<!auf|lein|ein)wand(e|en)?$
          \\w*waende \\w*mauer murs?$ mur[oie]s?$ murett murat murn \\w*muur \\w*muren$ pared
          paret cloison partition voiles?$ tabiqu tramezz tampon divisori alvenaria envans?$
          cerramiento tancament scian stena$ steny$ stene$ zdi$ zdivo zed$ zid(ovi|uri|arie)?$
          prick[ay] priecky \\w*vagg \\w*vegg \\w*vaeg(ge|gen)?$ \\w*sein(a|at)$ duvar
          fal(ak)?$ valaszfal peret[ei] sienos dinding tuong masonry brickwork blockwork gips
          gypsum стен стін перегород τοιχ קיר جدار حائط حوائط
          """,
          "墙 牆 墻 壁 間仕切 躯体 隔断 벽 ผนัง");
  private static final Pattern BARRIERS =
      words(
          """
          colum cols?$ colonn colun pillar pilar pilast pilier pijler pilir piers?$ stue?tze
          saeule saule pfeiler poteau kolom kolon slup sloup pelare soyle sojle pylvas oszlop
          stalp window glaz glas cr[iy]stal \\w*fenster fenetre vitr ventan vidri vidro vetr
          finestr janela ramen$ raam okn[oa] fonster vindu ikkun pencere ablak ferestr
          curtain$ railing handrail hral$ balustr gelae?nder barandi barana ringhier parapet
          voids?$ luftraum deckenoe?ffnung tremie
          колон окн[оа] вікн витраж огражд παραθυρ υποστυλ
          """,
          "柱 窗 窓 栏杆 欄杆 玻璃 上空 吹抜 手摺 手すり サッシ 기둥 창문 유리");
  private static final Pattern DOORS =
      words(
          """
          door tue?r(en?)?$ \\w+tuer(en?)?$ (innen|aussen|schiebe|dreh)tur port[ea]s?$ porton
          puert \\w*deur opening oe?ffnung drzwi dver dorr dor(er|e)?$ ov(i|et)$ kapi ajto
          usi$ vrata pintu menuiserie carpinteria fusteria serrament infissi esquadria kozijn
          двер πορτ θυρ דלת باب ابواب
          """,
          "门 門 扉 ドア 建具 출입문 창호 도어 ประตู");
  private static final Pattern FURNITURE =
      words(
          """
          furn moe?bel moe?bl mo[bv]ili meubl meubel mueble moble move[il]s?$ arred mebl nabyt
          kalust mobilya tefris butor inredning inventar einricht chair desk table sofa couch
          beds?$ cabinet casework case$ shel[fv] seat \\w*stuhl tisch (schreib|ess)tisch
          \\w*schrank chaise sedi[ae] tavol scrivani poltron silla mesas?$ cadeira equip eqpm
          fixt sanit appliance мебел стол стул оборуд сантех επιπλ
          """,
          "家具 傢俱 家俱 什器 桌 椅 洁具 设备 設備 가구");

  /** These tell of something else than the wall or the door that they stand beside. */
  private static final Pattern NOTES =
      words(
          """
          dim note text txt anno iden label tags?$ symb title legend defpoints viewport
          \\w*bemass beschrift cot[ae]s?$ cotation acota quot[ae] scritt testi$ rotul tekst
          wymiar opis kot[ay]$ popis maatv matt$ mitat olcu yazi demo$ demol abbruch abriss
          sloop wyburz stem$ footer footing foundation fndn fundament cntr cent(re|er)\\s?line
          ovhd overhead размер текст надпис выноск демонтаж фундамент
          """,
          "标注 標註 尺寸 文字 编号 图框 圖框 寸法 図枠 注記 拆除 撤去 壁芯 柱芯 치수 문자");

  private static final Pattern FILLS =
      words(
          """
          hatch hath$ patt fill poche \\w*schraff hachur sombread trama achurad tratteggi$
          campitur retin[oi] arcer kreskow srafy skraver tarama штрих заливк
          """,
          "填充 ハッチ 해치");
  private static final Pattern ELSEWHERE =
      words(
          """
          roof ceiling clng beam truss joist slab stair strs elevator evtr lift elec lite$
          light plumb pipe hvac duct tree plant landscap garden area rooms?$ spaces?$ border
          frame$ ttlb dach decke treppe toit plafond escal techo cubierta tetto scal[ae]$
          schod trapp merdiven кровл потол лестн
          """,
          "屋顶 屋面 吊顶 天花 天井 楼梯 樓梯 电梯 階段 梁 계단");

  /** Those of the words above that mean a stair. */
  private static final Pattern STAIRS =
      words("stair strs treppe escal scal[ae]$ schod trapp merdiven лестн", "楼梯 樓梯 階段 계단");

  private static final Pattern EVERYWHERE =
      words(
          """
          flooring tiles?$ paving paviment fliese carrelage solado grid ax[ie]s$ achse raster
          ejes?$ assi$ eixos?$ osie$ osy$ stramien aks$ оси$ ось$
          """,
          "轴线 轴网 軸線 通り芯 通芯 铺装 地砖 중심선");
  private static final Pattern PLANS =
      words(
          """
          floor level stor(e?y|ies) plan$ planta layout building geschoss grundriss etage
          niveau piano$ этаж план
          """,
          "平面");

  /**
   * Codes in place of words. ISO 13567 has two characters for the agent, six for the element (here
   * from SfB) and E or M for drawn elements. The others are Uniclass 1.4 and 2015.
   */
  private static final List<Map.Entry<Pattern, Kind>> CODES =
      List.of(
          code(
              "[a-z][-_a-z]2[12][-_.\\d]{4}[em].*|[a-z]{1,2}[-_](g25|(ef|ss)_25(_1\\d|-|$)).*",
              Kind.WALL),
          code("[a-z][-_a-z]28[-_.\\d]{4}[em].*|[a-z]{1,2}[-_](g26|g321).*", Kind.BARRIER),
          code(
              "[a-z][-_a-z]3[12][-_.\\d]{4}[em].*|[a-z]{1,2}[-_](g322|(ef|ss)_25_30).*",
              Kind.DOOR));

  private LayerNames() {}

  static Kind ofLayer(String layer) {
    String name = plain(layer);
    if (says(NOTES, name)) {
      return says(EVERYWHERE, name) ? Kind.EVERYWHERE : Kind.NOT_BUILT;
    }
    // "Wall to ceiling" is a wall, and "Roof walls" are none.
    int wall = place(WALLS, name);
    boolean isWall = wall < Math.min(place(ELSEWHERE, name), place(EVERYWHERE, name));
    if (!isWall && says(EVERYWHERE, name) || name.matches(".*\\b(ax[ie]s|achsen?|tiles?)\\b.*")) {
      return Kind.EVERYWHERE;
    } else if (says(FURNITURE, name)) {
      return Kind.FURNITURE;
    } else if (says(FILLS, name)) {
      return isWall || says(BARRIERS, name) ? Kind.WALL_FILL : Kind.FILL;
    } else if (isWall) {
      return Kind.WALL;
    } else if (place(DOORS, name) < place(ELSEWHERE, name)) {
      return Kind.DOOR;
    } else if (place(BARRIERS, name) < place(ELSEWHERE, name)) {
      return Kind.BARRIER;
    } else if (says(ELSEWHERE, name)) {
      return besideOtherWords(name);
    }
    return CODES.stream()
        .filter(code -> code.getKey().matcher(own(layer)).matches())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(Kind.UNKNOWN);
  }

  /** The walls, doors and railings of a stair or a room are built; those of a roof are not here. */
  private static Kind besideOtherWords(String name) {
    if (name.matches(".*(roof|ceiling|clng|dach|decke|toit|plafond|techo|tetto|elec|light).*")) {
      return Kind.NOT_BUILT;
    }
    return says(WALLS, name)
        ? Kind.WALL
        : says(DOORS, name)
            ? Kind.DOOR
            : says(BARRIERS, name)
                ? Kind.BARRIER
                : says(STAIRS, name) ? Kind.STAIR : Kind.NOT_BUILT;
  }

  /** A wall, a door, furniture or unknown. "Floor 2 with doors" is a plan, and so unknown. */
  static Kind ofBlock(String block) {
    String name = plain(block);
    int plan = place(PLANS, name);
    if (says(WALLS, name)) {
      return Kind.WALL;
    } else if (place(DOORS, name) < plan) {
      return says(NOTES, name) ? Kind.FURNITURE : Kind.DOOR;
    }
    return place(FURNITURE, name) < plan ? Kind.FURNITURE : Kind.UNKNOWN;
  }

  /** A layer from a referenced drawing has that drawing's name in front, up to a $ or |. */
  static String own(String layer) {
    return layer.substring(Math.max(layer.lastIndexOf('$'), layer.lastIndexOf('|')) + 1);
  }

  /** The name's words in lower case and without accents. */
  private static String plain(String name) {
    return unaccented(own(name))
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_\\d]", " ")
        .toLowerCase(Locale.ROOT)
        .replace("ß", "ss")
        .replace("æ", "ae")
        .replace('ø', 'o')
        .replace('ł', 'l')
        .replace('ı', 'i');
  }

  private static String unaccented(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
  }

  /** Whether a name as it is written has one of the words. */
  static boolean has(String name, Pattern words) {
    return says(words, plain(name));
  }

  private static boolean says(Pattern words, String name) {
    return words.matcher(name).find();
  }

  /** Where the first of the words stands; past any name if there is none. */
  private static int place(Pattern words, String name) {
    Matcher found = words.matcher(name);
    return found.find() ? found.start() : Integer.MAX_VALUE;
  }

  /**
   * Stems match at the start of a word or after a usual prefix, and $ ends the word. Signs, of
   * scripts without spaces, match anywhere.
   */
  static Pattern words(String stems, String signs) {
    return Pattern.compile(
        "(?<![a-z\u0370-\u06ff])(aussen|innen|trenn|ext|int)?("
            + unaccented(stems)
                .strip()
                .replaceAll("\\s+", "|")
                .replace("$", "(?![a-z\u0370-\u06ff])")
            + ")|"
            + unaccented(signs).replace(' ', '|'));
  }

  private static Map.Entry<Pattern, Kind> code(String pattern, Kind kind) {
    return Map.entry(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), kind);
  }
}
