// Our tables and their columns, with the field's other names for each.

#include <array>

#include "read/tables/headings.hpp"
#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

constexpr Column from_column{
    "from",
    "source src origin start aend enda nodea anode sitea asite fromnode sourcenode startnode fromsite "
    "fromcity "
    "citya node1 site1 city1 end1 sourceid fromid ingress aloc alocation locationa | a | asitecode aendcode "
    "aendsite fromsitecode siteacode asiteid | asitename aendname fromsitename siteaname",
    Quantity::text,
    {},
    true};
constexpr Column to_column{"to",
                           "target destination dest dst end zend endz bend endb nodez znode nodeb bnode "
                           "sitez zsite siteb bsite tonode "
                           "targetnode destinationnode endnode tosite tocity cityb cityz node2 site2 city2 "
                           "end2 targetid toid egress "
                           "zloc zlocation locationz locationb | z b | zsitecode zendcode zendsite bsitecode "
                           "bendcode bendsite tositecode sitezcode sitebcode zsiteid bsiteid | zsitename "
                           "zendname bsitename bendname tositename sitezname sitebname",
                           Quantity::text,
                           {},
                           true};
constexpr Column latitude_column{"latitude", "lat", Quantity::latitude, valid::latitude};
constexpr Column longitude_column{"longitude", "lon long lng", Quantity::longitude, valid::longitude};
constexpr Column pmd_column{"pmd", "pmdcoefficient pmdcoef pmdcoeff", Quantity::number, valid::pmd};
constexpr Column whole_pmd_column{
    "pmd_ps", "totalpmdps linkpmdps spanpmdps measuredpmdps meanpmdps | meandgdps dgdps meandgd dgd",
    Quantity::number, valid::pmd_ps};
constexpr Column route_column{
    "route", "workingroute primaryroute mainroute workingpath primarypath | currentroute routing"};
constexpr Column mode_column{"mode", "transpondermode linemode workingmode"};
constexpr Column frequency_column{
    "frequency_thz",
    "frequencyghz centrefrequencythz centerfrequencythz freqthz freqghz | frequency frequencies "
    "centrefrequency centerfrequency centralfrequency freq thz | wavelengthnm lambdanm"};
constexpr Column loss_column{
    "loss_db",
    "totalloss linkloss spanloss sectionloss measuredloss measuredspanloss lossaz lossab azloss abloss "
    "spanlossaz spanlossab fibreloss fiberloss otdrloss "
    "totalattenuation spanattenuation | loss | measuredlossaz measuredlossab otdrlossaz otdrlossab "
    "totallossaz totallossab | attenuation att atten losscoefficient losscoef "
    "attenuationcoefficient",
    Quantity::loss, valid::loss_db};
constexpr Column fibre_type_column{
    "fibre_type", "fibertype typeoffibre typeoffiber fibrestandard fiberstandard fibreclass fiberclass"};
constexpr Column on_link_column{
    "link", "linkid linkname | span spanid edge edgeid", Quantity::text, {}, true};

constexpr std::array node_columns = {
    Column{"name", "nodename sitename | node | site | label | city | location pop"},
    Column{"id", "nodeid siteid | code sitecode nodecode clli"},
    latitude_column,
    longitude_column,
    Column{"x", "xcoord", Quantity::number, valid::plane_coordinate},
    Column{"y", "ycoord", Quantity::number, valid::plane_coordinate},
    Column{"place_estimated", ""},
    Column{"type",
           "sitetype nodetype typeofsite | sitefunction nodefunction siterole noderole | function | role | "
           "locationtype facilitytype stationtype | equipmenttype netype | kind | sitecategory siteclass | "
           "category"},
};

constexpr std::array link_columns = {
    Column{"id", "linkid | link | linkname spanid edgeid | name | span edge"},
    from_column,
    to_column,
    Column{"km",
           "fibrelength fiberlength routelength linklength cablelength spanlength fibredistance "
           "fiberdistance routedistance | length distance dist len | fibre fiber route",
           Quantity::length, valid::km},
    pmd_column,
    whole_pmd_column,
    loss_column,
    fibre_type_column,
    Column{"srlg",
           "srlgs srg srlgid riskgroup riskgroups sharedriskgroup sharedriskgroups sharedrisk | risks "
           "duct ducts"},
    Column{"cable",
           "cableid cableids | cables | cableno cablenr cablenumber | cablecode | cableref cablereference | "
           "cablename | fibrecable fibercable fibrecableid fibercableid | sheath sheathid"},
    Column{"diverse_from", "diverseto diversewith | disjointfrom"},
    Column{"max_fibres",
           "maxfibers fibrelimit fiberlimit maximumfibres maximumfibers availablefibres availablefibers | "
           "fibrepairs fiberpairs numberoffibrepairs numberoffiberpairs nooffibrepairs nooffiberpairs "
           "totalfibrepairs totalfiberpairs fibrepaircount fiberpaircount maxfibrepairs maxfiberpairs | "
           "pairs | availablepairs pairsavailable availablefibrepairs availablefiberpairs "
           "fibrepairsavailable fiberpairsavailable",
           Quantity::number, valid::max_fibres},
    Column{"ownership", "ownedleased ownedorleased | ownershiptype fibreownership fiberownership tenure"},
    Column{"leased", "isleased"},
    Column{"lease_cost", "leaseprice leasefee leasingcost", Quantity::money, valid::price},
    Column{"cuts_per_1000_km_year", "cutsper1000kmperyear", Quantity::number, valid::cuts_per_1000_km_year},
    Column{"repair_hours", "mttr mttrhours mttrh repairtimehours repairtimeh", Quantity::number,
           valid::repair_hours},
    Column{"km_estimated", ""},
    Column{"lit_fibres",
           "litfibers litpairs litfibrepairs litfiberpairs fibreslit fiberslit pairslit | fibresinuse "
           "fibersinuse pairsinuse | lit",
           Quantity::number, valid::lit_fibres},
    Column{"lit_fibre_sizes", "litfibersizes"},
    Column{"reserved_channels", "reservedslots channelsreserved | blockedchannels blockedslots"},
    Column{"assume_huts", ""},
    Column{"back_loss_db",
           "lossza lossba zaloss baloss spanlossza spanlossba reverseloss | measuredlossza measuredlossba "
           "otdrlossza otdrlossba totallossza totallossba",
           Quantity::loss, valid::loss_db},
    Column{"from_type", "atype aendtype asitetype anodetype fromsitetype fromnodetype siteatype nodeatype"},
    Column{"to_type",
           "ztype zendtype zsitetype znodetype btype bendtype bsitetype bnodetype tositetype tonodetype "
           "siteztype sitebtype nodeztype nodebtype"},
};

constexpr std::array hut_columns = {
    on_link_column,
    Column{"name", "hut hutname | hutid site sitename | id"},
    Column{"km", "position offset chainage distancefromstart fromstart | distance dist", Quantity::length,
           valid::km, true},
    latitude_column,
    longitude_column,
    pmd_column,
    whole_pmd_column,
    loss_column,
    fibre_type_column,
    Column{"regenerators", "canregenerate regeneration regen"},
    Column{"assumed", ""},
    Column{"amplified", "isamplified hasamplifier amplifierinstalled"},
};

constexpr std::array demand_columns = {
    Column{"id", "demandid | serviceid circuitid | name demandname | service circuit"},
    from_column,
    to_column,
    Column{"wavelengths",
           "wavelength lambdas lambda waves channels wl \u03bb lightpaths numberofwavelengths "
           "noofwavelengths numwavelengths wavelengthcount",
           Quantity::traffic, valid::traffic},
    Column{"traffic",
           "bandwidth capacity rate bitrate | demand | servicerate clientrate datarate servicebandwidth "
           "speed portspeed bw | size amount volume value",
           Quantity::traffic, valid::traffic},
    Column{"quantity",
           "qty | count | ofwaves noofwaves numberofwaves ofcircuits ofservices ofports numberofservices "
           "noofservices numberofcircuits noofcircuits servicecount "
           "circuitcount numberofports noofports portcount | circuits services ports units",
           Quantity::traffic, valid::traffic},
    Column{
        "protection",
        "protectiontype protectionscheme protectionlevel protectionclass protectionmode protectionrequired | "
        "protected isprotected prot | resilience resiliency redundancy survivability"},
    Column{"availability",
           "availabilitytarget targetavailability requiredavailability availabilitysla slaavailability | "
           "uptime | sla",
           Quantity::share,
           {0, 100}},
    Column{"paths", "numberofpaths numpaths minpaths", Quantity::number, valid::paths},
    Column{"target_minutes", "targetmin targetminyear targetminutesyear targetminutesperyear",
           Quantity::number, valid::target_minutes},
    Column{"avoid_nodes", "avoidnode excludenodes"},
    Column{"avoid_links", "avoidlink excludelinks"},
    Column{"max_latency_ms", "maximumlatencyms latencyms", Quantity::number, valid::latency_ms},
    Column{"status", "servicestatus circuitstatus demandstatus | lifecycle lifecyclestatus orderstatus"},
    Column{
        "year",
        "forecastyear planyear startyear inserviceyear rfsyear yearneeded | fiscalyear financialyear fy yr",
        Quantity::number},
    Column{"via",
           "vianodes vianode viasites routevia | includenodes mustpass mustpassthrough nodestopass "
           "passthrough through waypoints"},
    Column{"carried_by", ""},
    route_column,
    mode_column,
    frequency_column,
    Column{"backup_route",
           "protectionroute protectroute secondaryroute backuppath protectionpath protectpath secondarypath"},
    Column{"backup_mode", ""},
    Column{"backup_frequency_thz",
           "backupfrequencyghz protectionfrequencythz | backupfrequency protectionfrequency | "
           "backupwavelengthnm"},
};

constexpr std::array path_columns = {
    Column{"demand", "demandid | serviceid | service", Quantity::text, {}, true},
    Column{"path", "pathnumber", Quantity::number, valid::paths},
    route_column,
    mode_column,
    Column{"regenerate_at", "regenerators regeneratedat"},
    Column{"carriers", "", Quantity::number, valid::wavelengths},
    Column{"fibres", "fibers"},
    Column{"first_channels", "firstchannel firstslots firstslot"},
    frequency_column,
    Column{"role", "pathrole | pathtype"},
};

constexpr std::array route_columns = {
    on_link_column,
    Column{"latitude", latitude_column.others, Quantity::latitude, valid::latitude, true},
    Column{"longitude", longitude_column.others, Quantity::longitude, valid::longitude, true},
};

constexpr std::array equipment_columns = {
    Column{"setting", "key", Quantity::text, {}, true},
    Column{"value", "", Quantity::number, {-1e300, 1e300}},
    Column{"meaning", ""},
};

struct KindEntry {
  std::string_view names;  ///< Ours first.
  std::span<const Column> columns;
};

constexpr std::array<KindEntry, table_kind_count> table_kinds = {{
    {"nodes node sites cities pops locations", node_columns},
    {"links link edges spans", link_columns},
    {"huts hut ilas", hut_columns},
    {"demands demand traffic services matrix", demand_columns},
    {"routes", route_columns},
    {"paths", path_columns},
    {"equipment", equipment_columns},
}};

}  // namespace

std::span<const Column> columns_of(TableKind kind) {
  return table_kinds[static_cast<std::size_t>(kind)].columns;
}

std::string_view table_name(TableKind kind) {
  const std::string_view names = table_kinds[static_cast<std::size_t>(kind)].names;
  return names.substr(0, names.find(' '));
}

std::optional<TableKind> kind_named(std::string_view name) {
  std::optional<TableKind> named;
  for (std::string word : words_of(name)) {
    word.erase(word.find_last_not_of("0123456789") + 1);
    for (std::size_t kind = 0; kind < table_kinds.size(); ++kind) {
      if (group_holding(table_kinds[kind].names, word)) named = static_cast<TableKind>(kind);
    }
  }
  return named;
}

}  // namespace lightplan::core
