using OsmSharp;
using OsmSharp.Streams;
using ShelterNet.Files.Streets;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Tests.Streets;

public class StreetsReaderTests
{
    [Theory]
    [InlineData("highway=residential oneway=yes", true)]
    [InlineData("highway=steps", true)]
    [InlineData("highway=trunk", true)]
    [InlineData("highway=service access=private foot=yes", true)]
    [InlineData("highway=service access=private", false)]
    [InlineData("highway=motorway", false)]
    [InlineData("highway=trunk motorroad=yes", false)]
    [InlineData("highway=primary foot=no", false)]
    [InlineData("highway=construction foot=yes", false)]
    [InlineData("building=yes", false)]
    public void Only_ways_that_can_be_walked_are_read(string tags, bool walkable) =>
        Assert.Equal(walkable ? 2 : 1, StreetsReader.Read(Osm(Way(1, "highway=path", 1, 2), Way(2, tags, 2, 3))).Value.Count);

    [Fact]
    public void A_way_is_cut_where_the_extract_lacks_a_node()
    {
        var streets = StreetsReader.Read(Osm(Way(1, "highway=path width=1.5m", 1, 2, 99, 3, 4)));

        Assert.Equal([[new(35.1, 135), new(35.2, 135)], [new(35.3, 135), new GeoPoint(35.4, 135)]], streets.Value.Select(street => street.Points.ToArray()));
        Assert.Equal(1.5, streets.Value[0].WidthMetres);
        Assert.Contains("cut", streets.Warnings[0].Message);
    }

    [Fact]
    public void A_pbf_reads_as_its_XML_does_and_is_refused_when_cut_short()
    {
        using var pbf = new MemoryStream();
        var target = new PBFOsmStreamTarget(pbf);
        OsmGeo[] map = [.. new XmlOsmStreamSource(Osm(Way(1, "highway=path", 1, 2, 3), Way(2, "highway=motorway", 3, 4)).Open())];
        Array.ForEach(map, item => (item.Version, item.ChangeSetId, item.UserId, item.UserName, item.TimeStamp) = (1, 1, 1, "", DateTime.UnixEpoch));
        target.RegisterSource(map);
        target.Pull();

        Assert.Equal([35.1, 35.2, 35.3], StreetsReader.Read(Saved.Bytes(pbf.ToArray())).Value.Single().Points.Select(point => Math.Round(point.Lat, 6)));
        Assert.Contains("cut short", Saved.Refusal(() => StreetsReader.Read(Saved.Bytes(pbf.ToArray()[..^5]))));
    }

    [Fact]
    public void GeoJSON_lines_keep_their_length_and_width_and_the_parts_of_a_line_share_its_length()
    {
        var streets = StreetsReader.Read(Saved.Text("""
            {"features": [
              {"properties": {"LENGTH": "1,200", "width": 2}, "geometry": {"type": "MultiLineString",
                  "coordinates": [[[135, 35], [135, 35.001]], [[135, 36], [135, 36.003]]]}},
              {"properties": null, "geometry": {"type": "Point", "coordinates": [135, 35]}},
              {"properties": {"width": -1}, "geometry": {"type": "LineString", "coordinates": [[135, 35, 9], [135.1, 35, 9]]}}]}
            """));

        Assert.Equal(["300.0 2", "900.0 2", " "], streets.Value.Select(street => $"{street.LengthMetres:F1} {street.WidthMetres}"));
        Assert.Equal([2, 3], streets.Warnings.Select(warning => warning.Row).OfType<int>());
    }

    [Theory]
    [InlineData("""{"features": [{"geometry": {"type": "LineString", "coordinates": [[35, 135], [35, 136]]}}]}""", "feature 1")]
    [InlineData("""{"features": []}""", "no streets")]
    [InlineData("<osm><node id=", "cut short")]
    [InlineData("<?xml version='1.0'?><svg/>", "neither KML nor OpenStreetMap")]
    [InlineData("<!DOCTYPE osm [<!ENTITY a 'b'>]><osm/>", "DTD")]
    [InlineData("from,to,metres", "none of them")]
    public void What_is_not_a_map_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => StreetsReader.Read(Saved.Text(text))));

    [Theory]
    [InlineData("kyoto/roads.geojson", 1241, 1241)]
    [InlineData("roads/shimogyo.osm", 202, 202)]
    [InlineData("roads/small-town.osm.pbf", 100, 1000)]
    public void A_real_map_is_read(string path, int fewest, int most) =>
        Assert.InRange(StreetsReader.Read(InputFile.FromPath(Needs.ReferenceData(path))).Value.Count, fewest, most);

    private static InputFile Osm(params string[] ways) =>
        Saved.Text($"<osm version='0.6'>{string.Concat(Enumerable.Range(1, 4).Select(id => $"<node id='{id}' lat='35.{id}' lon='135'/>"))}{string.Concat(ways)}</osm>");

    private static string Way(int id, string tags, params int[] nodes) =>
        $"<way id='{id}'>{string.Concat(nodes.Select(node => $"<nd ref='{node}'/>"))}{string.Concat(tags.Split(' ').Select(tag => $"<tag k='{tag.Replace("=", "' v='")}'/>"))}</way>";
}
