using OsmSharp;
using OsmSharp.Streams;
using ProtoBuf;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>
/// An .osm.pbf. OsmSharp skips the positions of `osmium add-locations-to-ways`, so those are read here.
/// </summary>
internal sealed class OsmPbf
{
    private readonly Dictionary<long, GeoPoint?[]> _locations = [];
    private readonly InputFile _file;

    public OsmPbf(InputFile file)
    {
        _file = file;
        Guarded(() =>
        {
            bool hasLocations = false;
            foreach (byte[] block in PbfBlocks.Unpack(file))
            {
                if (hasLocations)
                {
                    NoteLocations(Serializer.Deserialize<Block>(block.AsSpan()));
                }

                hasLocations |= block.Length < 4096 && block.AsSpan().IndexOf("LocationsOnWays"u8) >= 0;
            }
        });
    }

    public void ForEach(OsmType type, Action<OsmElement> read) => Guarded(() =>
    {
        using var source = new PBFOsmStreamSource(_file.Open());
        while (source.MoveNext(type != OsmType.Node, type != OsmType.Way, type != OsmType.Relation))
        {
            if (source.Current() is { Visible: not false, Id: { } id } item)
            {
                read(Element(id, item));
            }
        }
    });

    private OsmElement Element(long id, OsmGeo item)
    {
        var element =
            new OsmElement(id, key => item.Tags is { } tags && tags.TryGetValue(key, out string value) ? value : null);
        GeoPoint?[]? points = item is Way ? _locations.GetValueOrDefault(id) : null;
        return item switch
        {
            Node node => element with { Position = OsmElement.At(node.Latitude, node.Longitude) },
            Way { Nodes: { } nodes } => element with
            {
                Nodes = [.. nodes.Select((node, place) => new OsmNodeRef(node, points?.ElementAtOrDefault(place)))],
            },
            Relation { Members: { } members } => element with
            {
                Members =
                [
                    .. members.Where(member => member.Type == OsmGeoType.Way)
                        .Select(member => new OsmElement(member.Id, OsmElement.NoTags)),
                ],
            },
            _ => element,
        };
    }

    private void NoteLocations(Block block)
    {
        foreach (LocatedWay way in block.Groups.SelectMany(group => group.Ways))
        {
            // Each is the difference from the one before, in steps of the block's granularity in nanodegrees.
            long lat = 0, lon = 0;
            _locations[way.Id] =
            [
                .. way.Lats.Zip(way.Lons, (north, east) => OsmElement.At(
                    (block.LatOffset + (block.Granularity * (lat += north))) / 1e9,
                    (block.LonOffset + (block.Granularity * (lon += east))) / 1e9)),
            ];
        }
    }

    private void Guarded(Action read)
    {
        try
        {
            read();
        }
        catch (Exception problem) when (problem is not InputException)
        {
            // The library reports damage with whichever exception it runs into.
            throw _file.Error(Refusal.DamagedOsm, "");
        }
    }

    // The parts of osmformat.proto's PrimitiveBlock that hold locations on ways.
    [ProtoContract]
    private sealed class Block
    {
        [ProtoMember(2)]
        public List<Group> Groups { get; } = [];

        [ProtoMember(17)]
        [System.ComponentModel.DefaultValue(100)]
        public int Granularity { get; set; } = 100;

        [ProtoMember(19)]
        public long LatOffset { get; set; }

        [ProtoMember(20)]
        public long LonOffset { get; set; }
    }

    [ProtoContract]
    private sealed class Group
    {
        [ProtoMember(3)]
        public List<LocatedWay> Ways { get; } = [];
    }

    [ProtoContract]
    private sealed class LocatedWay
    {
        [ProtoMember(1)]
        public long Id { get; set; }

        [ProtoMember(9, DataFormat = DataFormat.ZigZag, IsPacked = true)]
        public List<long> Lats { get; } = [];

        [ProtoMember(10, DataFormat = DataFormat.ZigZag, IsPacked = true)]
        public List<long> Lons { get; } = [];
    }
}
