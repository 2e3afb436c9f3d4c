using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;

namespace ShelterNet.Files.Formats;

/// <summary>Unpacks zip, KMZ and gzip in memory, one file at a time.</summary>
internal sealed partial class Archive
{
    /// <summary>In the order in which they are preferred, where the same data comes in several formats.</summary>
    private static readonly string[] Extensions =
    [
        ".shp", ".geojson", ".json", ".kml", ".kmz", ".pbf", ".osm", ".csv", ".tsv", ".xlsx", ".xls", ".txt", ".gz",
        ".zip",
    ];

    private long _unpackedBytes;
    private long _entries;

    private Archive()
    {
    }

    public static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>The files of data that an archive holds, or else the file itself.</summary>
    public static IEnumerable<InputFile> Contents(InputFile file) => new Archive().Unpack(file, depth: 0);

    /// <summary>
    /// Reads every file of an archive, or else the file itself. A zip's other contents, such as notes and code lists,
    /// are skipped with a warning. A damaged file is never skipped, as its streets or zones would be missing.
    /// </summary>
    public static void ReadEach(InputFile file, WarningLog warnings, Action<InputFile, WarningLog> read)
    {
        InputException? firstProblem = null;
        var paths = new List<string>();
        foreach (InputFile member in Contents(file))
        {
            try
            {
                var own = new WarningLog();
                read(member, own);
                warnings.AddAll(own);
                paths.Add(Tables.CellText.Quote(Path.GetFileName(member.PathInArchive ?? "")));
            }
            catch (InputException problem) when (member.PathInArchive is not null && IsOtherData(problem))
            {
                firstProblem ??= problem;
                warnings.Add(null, Notice.SkippedFile, problem);
            }
        }

        if (paths.Count == 0 && firstProblem is not null)
        {
            throw firstProblem;
        }

        if (paths.Count > 1)
        {
            warnings.Add(null, Notice.SeveralFiles, paths.Count, string.Join(", ", paths.Take(5)));
        }
    }

    private static bool IsOtherData(InputException problem) => Wording.RefusalOf(problem)
        is Refusal.Empty or Refusal.NotText or Refusal.NotStreets or Refusal.NoPolygons or Refusal.NoShapes
        or Refusal.NoFeatures or Refusal.NoHeader or Refusal.MissingColumns or Refusal.PopulationWithoutPlaces
        or Refusal.SameAreasAgain or Refusal.OtherXml or Refusal.WebPage or Refusal.OtherGisFormat
        or Refusal.OnlyLinks;

    private IEnumerable<InputFile> Unpack(InputFile file, int depth)
    {
        bool isGzip = file.Bytes is [0x1F, 0x8B, ..];
        if (!isGzip && (!IsZip(file) || Workbook.Is(file)))
        {
            return [file];
        }

        Limits.Check(file.Name, depth + 1, Limits.ArchiveDepth, Measure.ArchiveDepth);
        return (isGzip ? [Gunzip(file)] : Unzip(file)).SelectMany(member => Unpack(member, depth + 1));
    }

    private InputFile Gunzip(InputFile file)
    {
        // The length in the trailer may lie, so the data is counted before room is made for it.
        long length = Guarded(file, () =>
        {
            using var counted = new GZipStream(file.Open(), CompressionMode.Decompress);
            byte[] chunk = new byte[1 << 16];
            long total = 0;
            while (counted.Read(chunk) is > 0 and int count)
            {
                Limits.CheckUnpacked(file.Name, total += count);
            }

            return total;
        });

        // A stream that is cut short just ends. Its last four bytes are then not the length of its last part.
        if (file.Bytes.Length < 18 || !EndsWithTrailer(file, length))
        {
            throw file.Error(Refusal.DamagedArchive);
        }

        byte[] bytes = Read(file, length, () => new GZipStream(file.Open(), CompressionMode.Decompress));
        return file with { Bytes = bytes };
    }

    private static bool EndsWithTrailer(InputFile file, long length)
    {
        uint stated = BitConverter.ToUInt32(file.Bytes.AsSpan(^4));
        bool mayHaveParts = file.Bytes.AsSpan(1).IndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B, 8]) >= 0;
        return stated == length || (mayHaveParts && stated < length);
    }

    private IEnumerable<InputFile> Unzip(InputFile file)
    {
        // Japanese Windows writes names in CP932, and marks those that are in UTF-8.
        Encoding names = CodePagesEncodingProvider.Instance.GetEncoding(932)!;
        ZipArchive zip = Guarded(file, () => new ZipArchive(file.Open(), ZipArchiveMode.Read, false, names));
        Limits.Check(file.Name, _entries += Guarded(file, () => zip.Entries.Count), Limits.ZipEntries, Measure.Entries);
        var entries = new Dictionary<string, ZipArchiveEntry>(StringComparer.OrdinalIgnoreCase);
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => !Clutter().IsMatch(PathOf(entry))))
        {
            entries.TryAdd(PathOf(entry), entry);
        }

        ZipArchiveEntry[] chosen =
        [
            .. entries.Values.Where(entry => Rank(entry) >= 0)
                .GroupBy(entry => FormatWords().Replace(PathOf(entry), ""), StringComparer.OrdinalIgnoreCase)
                .Select(copies => copies.MinBy(Rank)!),
        ];
        if (chosen.Length == 0)
        {
            throw NothingToRead(file, entries.Keys);
        }

        Array.ForEach(chosen, entry => Limits.CheckUnpacked(file.Name, entry.Length));
        Limits.CheckArchive(file.Name, _unpackedBytes + chosen.Sum(entry => entry.Length));
        return chosen.Select(Member);

        InputFile Member(ZipArchiveEntry entry)
        {
            if (entry.IsEncrypted)
            {
                throw file.Error(Refusal.LockedArchive);
            }

            string path = PathOf(entry);
            return new InputFile($"{file.Name} ({path})", Read(file, entry.Length, entry.Open))
            {
                EncodingName = file.EncodingName,
                PathInArchive = path,
                Sidecar = extension =>
                    entries.TryGetValue(Path.ChangeExtension(path, extension), out var other) ? Member(other) : null,
            };
        }
    }

    private static InputException NothingToRead(InputFile file, IReadOnlyCollection<string> paths)
    {
        if (paths.Contains("word/document.xml") || paths.Contains("content.xml"))
        {
            return file.Error(Refusal.OtherDocument);
        }

        return file.Error(Refusal.NothingInArchive, string.Join(", ", paths.Take(5).Select(Tables.CellText.Quote)));
    }

    private byte[] Read(InputFile file, long length, Func<Stream> open)
    {
        Limits.CheckUnpacked(file.Name, length);
        Limits.CheckArchive(file.Name, _unpackedBytes += length);
        if (length > Limits.FileBytes / 2)
        {
            // The previous file may be as large, and is garbage by now.
            GC.Collect();
        }

        return Guarded(file, () =>
        {
            byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
            using Stream stream = open();
            stream.ReadExactly(bytes);
            return bytes;
        });
    }

    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or OverflowException)
        {
            throw file.Error(Refusal.DamagedArchive);
        }
    }

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static int Rank(ZipArchiveEntry entry) =>
        Array.IndexOf(Extensions, Path.GetExtension(entry.FullName).ToLowerInvariant());

    [GeneratedRegex(@"(^|/)(__MACOSX/|\.[^./]|~\$|readme|licen[cs]e)|/$", RegexOptions.IgnoreCase)]
    private static partial Regex Clutter();

    /// <summary>国土数値情報 packs the same data as a shapefile and as GeoJSON, and in two encodings.</summary>
    [GeneratedRegex(@"\.\w+$|shp|shape(file)?|geojson|gml|utf-?8|shift.?jis|sjis|[/_]", RegexOptions.IgnoreCase)]
    private static partial Regex FormatWords();
}
