using System.Xml;
using OsmSharp;
using OsmSharp.Streams;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>The walkable ways of an OpenStreetMap extract. Ways are read first, so that only their nodes are kept.</summary>
internal static class OsmStreets
{
    public static List<Street> FromPbf(InputFile file, WarningLog warnings) =>
        Read(file, warnings, () => PbfBlocks.CheckSizes(file), () => new PBFOsmStreamSource(file.Open()));

    public static List<Street> FromXml(InputFile file, ArraySegment<byte> utf8, WarningLog warnings)
    {
        return Read(file, warnings, CheckXml, () => new XmlOsmStreamSource(Open()));

        MemoryStream Open() => new(utf8.Array!, utf8.Offset, utf8.Count);

        void CheckXml()
        {
            using var xml = XmlReader.Create(new StreamReader(Open()), new XmlReaderSettings { CheckCharacters = false });
            if (xml.MoveToContent() != XmlNodeType.Element || xml.Name != "osm")
            {
                throw file.Error(Refusal.NotOsm);
            }

            while (xml.Read())
            {
                Limits.Check(file.Name, xml.Depth, Limits.NestingDepth, Measure.Nesting);
            }
        }
    }

    private static List<Street> Read(InputFile file, WarningLog warnings, Action checkLimits, Func<OsmStreamSource> open)
    {
        var ways = new List<(long[] Nodes, double? WidthMetres)>();
        var positions = new Dictionary<long, GeoPoint?>();
        try
        {
            checkLimits();
            long points = 0;
            foreach (Way way in All<Way>(open).Where(way => way.Nodes is not null && Walking.IsAllowed(key => Tag(way, key))))
            {
                Limits.Check(file.Name, points += way.Nodes.Length, Limits.StreetPoints, Measure.StreetPoints);
                ways.Add((way.Nodes, Walking.Metres(Tag(way, "width"))));
                Array.ForEach(way.Nodes, node => positions[node] = null);
            }

            foreach (Node node in All<Node>(open))
            {
                if (node is { Id: { } id, Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 } && positions.ContainsKey(id))
                {
                    positions[id] = new GeoPoint(node.Latitude.Value, node.Longitude.Value);
                }
            }
        }
        catch (Exception problem) when (problem is not InputException)
        {
            // The library reports damage with whichever exception it runs into.
            throw file.Error(Refusal.DamagedOsm, problem is XmlException ? " " + problem.Message : "");
        }

        if (ways.Count(way => way.Nodes.Any(node => positions[node] is null)) is > 0 and int cut)
        {
            warnings.Add(null, Notice.CutWays, cut, ways.Count);
        }

        return [.. ways.SelectMany(way => Runs(way.Nodes, positions).Select(run => new Street(run, WidthMetres: way.WidthMetres)))];
    }

    private static IEnumerable<T> All<T>(Func<OsmStreamSource> open)
        where T : OsmGeo
    {
        using OsmStreamSource source = open();
        while (source.MoveNext(ignoreNodes: typeof(T) != typeof(Node), ignoreWays: typeof(T) != typeof(Way), ignoreRelations: true))
        {
            if (source.Current() is T { Visible: not false } item)
            {
                yield return item;
            }
        }
    }

    private static string? Tag(Way way, string key) => way.Tags is not null && way.Tags.TryGetValue(key, out string value) ? value : null;

    /// <summary>The stretches of a way whose nodes the extract holds. Bridging a gap would invent a street.</summary>
    private static IEnumerable<List<GeoPoint>> Runs(long[] nodes, Dictionary<long, GeoPoint?> positions)
    {
        var run = new List<GeoPoint>();
        foreach (GeoPoint? position in nodes.Select(node => positions[node]).Append(null))
        {
            if (position is { } point)
            {
                run.Add(point);
                continue;
            }

            if (run.Count > 1)
            {
                yield return run;
            }

            run = [];
        }
    }
}
