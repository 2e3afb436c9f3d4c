using ShelterNet.Files.Notices;

namespace ShelterNet.Files;

/// <summary>How much a file may hold. Japan has about 80,000 shelters.</summary>
internal static class Limits
{
    public const int FileBytes = 200 << 20;
    public const int UnpackedBytes = 500 << 20;

    /// <summary>For a workbook that unpacks to more than <see cref="AlwaysUnpackedBytes"/>.</summary>
    public const int UnpackedTimes = 100;
    public const int AlwaysUnpackedBytes = 10 << 20;

    /// <summary>
    /// All the files that are read from one archive, each of which may be <see cref="UnpackedBytes"/>.
    /// </summary>
    public const int ArchiveMegabytes = 2_000;
    public const int ArchiveDepth = 3;
    public const int ZipEntries = 10_000;
    public const int Features = 5_000_000;

    /// <summary>The points of the shapes that are kept, after clipping to the town.</summary>
    public const int LayerPoints = 10_000_000;
    public const int Closures = 100_000;
    public const int Rows = 1_100_000;
    public const int Columns = 1_000;
    public const int Cells = 20_000_000;
    public const int CellCharacters = 32_767;
    public const int NestingDepth = 32;
    public const int RowsAboveHeader = 50;
    public const int Shelters = 500_000;
    public const int SheltersWithDistanceTable = 5_000;
    public const int People = 100_000_000;
    public const int StreetPoints = 5_000_000;

    /// <summary>
    /// Pairs of street segments that come within a metre of each other, which joining them must look at.
    /// </summary>
    public const int NearSegments = 50_000_000;
    public const int Crossings = 1_000_000;

    public static void Check(string fileName, long amount, int limit, Measure ofWhat)
    {
        if (amount > limit)
        {
            throw Wording.Refuse(fileName, row: null, Refusal.PastLimit, limit, ofWhat);
        }
    }

    public static void CheckBytes(string fileName, long bytes, int mostBytes) =>
        Check(fileName, Megabytes(bytes), mostBytes >> 20, Measure.FileMegabytes);

    public static void CheckArchive(string fileName, long bytes) =>
        Check(fileName, Megabytes(bytes), ArchiveMegabytes, Measure.ArchiveMegabytes);

    public static void CheckUnpacked(string fileName, long bytes) => Check(fileName, Megabytes(bytes), UnpackedBytes >> 20, Measure.UnpackedMegabytes);

    private static long Megabytes(long bytes) => (long)Math.Ceiling(bytes / (double)(1 << 20));
}
