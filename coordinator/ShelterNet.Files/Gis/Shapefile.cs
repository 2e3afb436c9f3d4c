using System.Buffers.Binary;
using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using ShelterNet.Files.Notices;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Gis;

/// <summary>A .shp, with the .dbf, .prj and .cpg beside it.</summary>
internal sealed class Shapefile : IFeatureSource
{
    private const int HeaderBytes = 100;
    private const int RecordHeaderBytes = 8;
    private const int LengthAt = 24;
    private const int TypeAt = 32;

    private static readonly ShapefileReaderOptions Options = new() { Factory = Shapes.Factory };

    private readonly InputFile _file;
    private readonly Dbf? _attributes;
    private readonly CoordinateSystem _system = CoordinateSystem.Wgs84;
    private readonly List<Range> _records = [];

    public Shapefile(InputFile file, WarningLog warnings)
    {
        _file = file;
        if (file.Name.EndsWith(".shx", StringComparison.OrdinalIgnoreCase))
        {
            throw file.Error(Refusal.ShapefilePart);
        }

        FindRecords();
        if (file.Sidecar?.Invoke(".dbf") is { } dbf)
        {
            _attributes = new Dbf(dbf, warnings);
            if (_attributes.Count != _records.Count)
            {
                throw file.Error(Refusal.MismatchedDbf, _records.Count, _attributes.Count);
            }
        }
        else
        {
            warnings.Add(null, Notice.NoDbf);
        }

        if (file.Sidecar?.Invoke(".prj") is { Bytes.Length: > 0 } prj)
        {
            _system = CoordinateSystems.Named(Encoding.UTF8.GetString(prj.Bytes), prj);
            _system.Warn(warnings);
        }
        else
        {
            warnings.Add(null, Notice.NoPrj);
        }
    }

    public string Format => _attributes is null ? "Shapefile" : $"Shapefile, {_attributes.EncodingName}";

    public Refusal? WithoutAttributes => _attributes is null ? Refusal.ShapefileAlone : null;

    public static bool Is(InputFile file) => file.Bytes is [0, 0, 0x27, 0x0A, ..];

    public void ForEach(Action<Feature> read)
    {
        for (int record = 0; record < _records.Count; record++)
        {
            if ((_attributes is null ? [] : _attributes.Record(record)) is { } properties)
            {
                Geometry? shape = ShapeOf(_file.Bytes.AsSpan(_records[record]));
                read(new Feature(record + 1, properties, shape is null ? null : _system.ToWgs84(shape)));
            }
        }
    }

    /// <summary>The library reads past the end of a file that is cut short, so the lengths are checked first.</summary>
    private void FindRecords()
    {
        ReadOnlySpan<byte> bytes = _file.Bytes;
        long end = bytes.Length < HeaderBytes
            ? long.MaxValue
            : 2L * BinaryPrimitives.ReadUInt32BigEndian(bytes[LengthAt..]);
        Require(end <= bytes.Length);
        for (int at = HeaderBytes; at + RecordHeaderBytes < end;)
        {
            long next = at + RecordHeaderBytes + (2L * BinaryPrimitives.ReadUInt32BigEndian(bytes[(at + 4)..]));
            Require(next <= end && next >= at + RecordHeaderBytes + sizeof(int));
            Limits.Check(_file.Name, _records.Count + 1, Limits.Features, Measure.Features);
            _records.Add((at + RecordHeaderBytes)..(int)next);
            at = (int)next;
        }
    }

    /// <summary>
    /// The library is given one record at a time, as plain points or lines. Its polygon reader drops rings that are
    /// open or cross themselves, which would leave flooded ground dry; polygons are laid out just as lines are.
    /// </summary>
    private Geometry? ShapeOf(ReadOnlySpan<byte> record)
    {
        // Types 11 to 28 only add heights and measures after the positions.
        int stored = BinaryPrimitives.ReadInt32LittleEndian(record);
        var type = (ShapeType)(stored % 10);
        if (stored == 0 || (type != ShapeType.Point && record.Length >= 40 && record[36..40] is [0, 0, 0, 0]))
        {
            // A null shape, or one of no parts.
            return null;
        }

        Require(stored < 30 && HoldsItsPoints(type, record));
        byte[] single = new byte[HeaderBytes + RecordHeaderBytes + record.Length];
        _file.Bytes.AsSpan(0, HeaderBytes).CopyTo(single);
        record.CopyTo(single.AsSpan(HeaderBytes + RecordHeaderBytes));
        int readAs = (int)(type == ShapeType.Polygon ? ShapeType.PolyLine : type);
        BinaryPrimitives.WriteInt32BigEndian(single.AsSpan(LengthAt), single.Length / 2);
        BinaryPrimitives.WriteInt32LittleEndian(single.AsSpan(TypeAt), readAs);
        BinaryPrimitives.WriteInt32BigEndian(single.AsSpan(HeaderBytes), 1);
        BinaryPrimitives.WriteInt32BigEndian(single.AsSpan(HeaderBytes + 4), record.Length / 2);
        BinaryPrimitives.WriteInt32LittleEndian(single.AsSpan(HeaderBytes + RecordHeaderBytes), readAs);
        try
        {
            using var reader = Shp.OpenRead(new MemoryStream(single), Options);
            Require(reader.Read());
            Geometry shape = reader.Geometry;
            if (shape.IsEmpty || !shape.Coordinates.All(point => point.IsValid))
            {
                return null;
            }

            return type == ShapeType.Polygon
                ? Rings.EsriPolygons(shape.Parts<LineString>().Select(ring => ring.Coordinates))
                : shape;
        }
        catch (Exception problem) when (problem is ArgumentException or ShapefileException or IOException)
        {
            throw _file.Error(Refusal.DamagedShapefile);
        }
    }

    /// <summary>Whether the record is as long as its counts say, so that they cannot ask for gigabytes.</summary>
    private static bool HoldsItsPoints(ShapeType type, ReadOnlySpan<byte> record)
    {
        const int CountsAt = 36, PointBytes = 16;
        if (type == ShapeType.Point || record.Length < CountsAt + 8)
        {
            return type == ShapeType.Point && record.Length >= 4 + PointBytes;
        }

        long first = BinaryPrimitives.ReadUInt32LittleEndian(record[CountsAt..]);
        if (type == ShapeType.MultiPoint)
        {
            return CountsAt + 4 + (first * PointBytes) <= record.Length;
        }

        long points = BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsAt + 4)..]);
        if (CountsAt + 8 + (first * 4) + (points * PointBytes) > record.Length)
        {
            return false;
        }

        long previous = 0;
        for (int part = 0; part < first; part++)
        {
            long start = BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsAt + 8 + (4 * part))..]);
            if (start < previous || start > points)
            {
                return false;
            }

            previous = start;
        }

        return type is ShapeType.PolyLine or ShapeType.Polygon;
    }

    private void Require(bool sound)
    {
        if (!sound)
        {
            throw _file.Error(Refusal.DamagedShapefile);
        }
    }
}
