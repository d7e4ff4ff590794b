package org.outbound.input.importers;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the name of a room says of its use, in the usual languages. */
final class RoomNames {
  private record Entry(RoomUse use, Pattern words) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(
              RoomUse.named("storage"),
              LayerNames.words(
                  """
                  machine mech mechanical elec$ electrical equip eq$ plant$ server telecom
                  ups$ technik heiz hausanschluss maschinen \\w*zentrale \\w*verteil rlt$
                  nshv$ bmz$ technique chaufferie techni[se] tecnic instalaciones tekni
                  """,
                  "机房 設備 機械 设备 기계실")),
          new Entry(
              RoomUse.NOBODY,
              LayerNames.words(
                  """
                  corridor hallway passage lobby foyer vestibul vest$ entry entrance stair
                  circulation landing toilet restroom rr$ wc$ bath shower lavator washroom
                  \\w*flur$ gang$ korridor diele \\w*treppe eingang windfang vorraum schleuse
                  bad$ badezimmer dusche couloir circul degagement escalier palier entree sas$
                  sanita sdb$ bains?$ douche pasillo distribuidor escalera aseos?$ banos?$
                  corridoio disimpegno scal[ae]$ bagn[oi] servizi$ ingresso corredor escada
                  banheiro hal$ overloop trap$ trappenhuis badkamer trapp entre$ kaytava
                  porras korytarz klatka lazienka chodba schodist коридор лестни холл тамбур
                  санузел туалет
                  """,
                  "走廊 走道 楼梯 卫生间 门厅 前室 廊下 階段 トイレ 便所 玄関 복도 계단 화장실")),
          new Entry(
              RoomUse.NO_FLOOR,
              LayerNames.words(
                  """
                  elevator elev$ lifts?$ shaft duct$ riser$ void$ roof$ balcon loggia
                  \\w*aufzug fahrstuhl \\w*schacht luftraum dach$ dachterrasse \\w*balkon
                  ascens gaines?$ tremie vide$ toiture hueco cubierta cavedio elevador varanda
                  dak$ hiss schakt heis$ sjakt parveke winda szyb$ vytah лифт шахт балкон
                  лоджи кровл
                  """,
                  "电梯 管井 阳台 屋面 吹抜 バルコニー 屋上 엘리베이터 발코니")),
          new Entry(
              RoomUse.OUTDOORS,
              LayerNames.words(
                  """
                  terrace patio porch courtyard garden$ outdoor terrasse innenhof garten$
                  aussen terraza terrazz jardin giardino terras$ tuin$ uteplats taras террас
                  """,
                  "露台 庭院 テラス")),
          new Entry(
              RoomUse.named("hall"),
              LayerNames.words(
                  """
                  auditorium assembly theat lecture event ballroom banquet chapel multipurpose
                  gym veranstaltung aula$ hoe?rsaal saal$ festsaal \\w*halle$ mehrzweck amphi
                  polyvalent auditorio зал$
                  """,
                  "礼堂 报告厅 多功能 ホール 講堂 강당")),
          new Entry(
              RoomUse.named("dining"),
              LayerNames.words(
                  """
                  dining cafe canteen restaurant break bar$ kantine mensa speise essen$
                  esszimmer pausen cantine refectoire manger comedor ristorante refeitorio
                  matsal ruokala jadalnia столов кафе
                  """,
                  "餐 食堂 식당")),
          new Entry(
              RoomUse.named("meeting"),
              LayerNames.words(
                  """
                  meeting conference conf$ boardroom team$ lounge waiting besprechung
                  konferenz sitzung aufenthalt warte reunion reuniao riunion attente espera
                  vergader overleg \\w*moterom mote$ konferen neuvottelu переговор конференц
                  """,
                  "会议 会議 회의")),
          new Entry(
              RoomUse.named("classroom"),
              LayerNames.words(
                  """
                  class seminar training teaching klass unterricht schulung cours$ aulas$
                  leslokaal lokaal luokka ucebna класс аудитор
                  """,
                  "教室 교실")),
          new Entry(
              RoomUse.named("exhibition"),
              LayerNames.words(
                  """
                  exhibit gallery museum showroom ausstellung expos mostra tentoonstelling
                  выставо
                  """,
                  "展")),
          new Entry(
              RoomUse.named("reading room"),
              LayerNames.words(
                  """
                  librar reading biblio lese библиот
                  """,
                  "阅览 图书 図書 도서")),
          new Entry(
              RoomUse.named("school workshop"),
              LayerNames.words(
                  """
                  labs?$ labor workshop studio werkstatt atelier taller werkplaats verkstad
                  лаборат мастерск
                  """,
                  "实验 実験 실험")),
          new Entry(
              RoomUse.named("shop"),
              LayerNames.words(
                  """
                  shop retail sales laden$ verkauf magasin boutique commerce tienda negozio
                  loja winkel butik sklep магазин торгов
                  """,
                  "商铺 商店 店舗 매장")),
          new Entry(
              RoomUse.named("outpatient"),
              LayerNames.words(
                  """
                  exam treatment consult clinic behandlung untersuchung praxis ambula
                  """,
                  "诊 診")),
          new Entry(
              RoomUse.named("industrial"),
              LayerNames.words(
                  """
                  production factory manufactur produktion fertigung fabri цех
                  """,
                  "车间 工場")),
          new Entry(
              RoomUse.named("office"),
              LayerNames.words(
                  """
                  office off$ workspace workplace reception \\w*bue?ro sekret empfang arbeit
                  bureau accueil oficina despacho uffici escritorio kantoor werkkamer
                  \\w*kontor toimisto biuro kancelar офис кабинет
                  """,
                  "办公 事務 オフィス 사무")),
          new Entry(
              RoomUse.named("kitchen"),
              LayerNames.words(
                  """
                  kitchen pantry \\w*kue?che kochen cuisine cocina cucina cozinha keuken kok$
                  kjokken kokken keittio kuchn кухн
                  """,
                  "厨房 キッチン 주방")),
          new Entry(
              RoomUse.named("bedroom"),
              LayerNames.words(
                  """
                  bed guest schlaf kind gast$ eltern chambre dormitorio habitacion camera$
                  quarto slaap sovrum soverom sovevaerelse makuu sypialnia спальн
                  """,
                  "卧室 寝室 침실")),
          new Entry(
              RoomUse.named("dwelling"),
              LayerNames.words(
                  """
                  living family apartment flat$ dwelling wohn sejour salon$ estar$ soggiorno
                  woon vardagsrum stue$ olohuone pokoj гостин квартир
                  """,
                  "客厅 起居 居間 リビング 거실")),
          new Entry(
              RoomUse.named("car park"),
              LayerNames.words(
                  """
                  parking garag carport stellplatz aparcamiento parcheggio parkeer гараж
                  парков
                  """,
                  "车库 駐車 주차")),
          new Entry(
              RoomUse.named("storage"),
              LayerNames.words(
                  """
                  stor[ea] stor$ closet janitor jan$ utility archiv files recyc laundry attic
                  cellar \\w*lager abstell keller dachboden putz hwr$ stock reserve rangement
                  cave$ almacen trastero deposito magazzino ripostiglio berging opslag zolder
                  forrad bod$ varasto magazyn sklad склад кладов
                  """,
                  "储 仓库 倉庫 창고")));

  private RoomNames() {}

  /**
   * A name with several uses has the fullest, so that times err long: "Kitchen and dining" is
   * dining. A "lift lobby" is no lift.
   */
  static Optional<RoomUse> use(String name) {
    List<RoomUse> fitting =
        ENTRIES.stream()
            .filter(entry -> LayerNames.has(name, entry.words()))
            .map(Entry::use)
            .toList();
    // "Cellar corridor" names its storey.
    boolean isWay = fitting.contains(RoomUse.NOBODY);
    return fitting.stream()
        .filter(use -> !isWay || !use.name().equals("storage"))
        .filter(use -> Double.isFinite(use.areaPerPerson()))
        .min(Comparator.comparingDouble(RoomUse::areaPerPerson))
        .or(() -> isWay ? Optional.of(RoomUse.NOBODY) : fitting.stream().findFirst());
  }
}
