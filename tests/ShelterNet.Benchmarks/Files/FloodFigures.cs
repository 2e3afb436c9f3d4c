using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;
using ShelterNet.Files;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Layers;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Benchmarks.Files;

/// <summary>
/// Clips a generated prefecture's flood zones to one town, beside only unzipping and scanning the file.
/// </summary>
internal static class FloodFigures
{
    private const long FileBytes = 350_000_000;

    // A31's polygons follow a grid of about 5 m.
    private const double CellLon = 1 / 16_000.0, CellLat = 1 / 24_000.0;

    /// <summary>Leaves flood.zip and town.csv in the folder, for measuring the command's peak memory.</summary>
    public static int Print(string folder)
    {
        Directory.CreateDirectory(folder);
        string path = Path.Combine(folder, "flood.zip");
        Write(path);
        File.WriteAllText(Path.Combine(folder, "town.csv"), "id,lat,lon\nA,34.9,135.6\nB,35.1,135.8\n");
        var file = InputFile.FromPath(path);
        Console.WriteLine($"{FileBytes / 1e6:N0} MB in a zip of {file.Bytes.Length / 1e6:N0} MB.");
        Time("unzip and scan", () =>
        {
            var json = new Utf8JsonReader(Archive.Contents(file).Single().Bytes);
            json.Read();
            json.Skip();
            return "";
        });
        Time("read and clip", () =>
        {
            var zones = HazardZonesReader.Read(file, TownBounds.Around([new(34.9, 135.6), new(35.1, 135.8)])).Value;
            return $"{zones.Count:N0} zones of {zones.Sum(zone => zone.Area.NumPoints):N0} points";
        });
        return 0;
    }

    private static void Time(string what, Func<string> work)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        var watch = Stopwatch.StartNew();
        string result = work();
        double cpuSeconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        Console.WriteLine($"{what}: {watch.Elapsed.TotalSeconds:F1} s, {cpuSeconds:F1} s of CPU. {result}");
    }

    private static void Write(string path)
    {
        var random = new Random(1);
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        using Stream entry = zip.CreateEntry(@"A31-22_99\20_想定最大規模\A31-20-22_99.geojson").Open();
        using var json = new Utf8JsonWriter(entry);
        json.WriteStartObject();
        json.WriteStartArray("features");
        while (json.BytesCommitted < FileBytes)
        {
            JsonSerializer.Serialize(json, new
            {
                type = "Feature",
                properties = new { A31_201 = "8606040001", A31_205 = random.Next(1, 7) },
                geometry = new { type = "Polygon", coordinates = new[] { Staircase(random) } },
            });
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>Mostly a few cells, now and then thousands. One in twenty crosses itself.</summary>
    private static List<double[]> Staircase(Random random)
    {
        int steps = random.Next(1000) == 0 ? 3000 : 1 + (int)(20 * Math.Pow(random.NextDouble(), 3));
        double west = 135.4 + (0.6 * random.NextDouble()), south = 34.7 + (0.6 * random.NextDouble());
        int floor = random.Next(20) == 0 ? 2 : 0;
        List<double[]> ring = [[west, south]];
        for (int step = 0; step < steps; step++)
        {
            double north = south + (CellLat * random.Next(1, 9));
            ring.AddRange([west + (step * CellLon), north], [west + ((step + 1) * CellLon), north]);
        }

        ring.AddRange([west + (steps * CellLon), south + (floor * 3 * CellLat)], ring[0]);
        return ring;
    }
}
