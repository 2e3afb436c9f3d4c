using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using CsvHelper;
using ShelterNet.Files;
using ShelterNet.Files.Shelters;

namespace ShelterNet.Benchmarks.Files;

/// <summary>A list the size of all Japan's, beside the cost of only splitting it into cells.</summary>
[MemoryDiagnoser]
public class ShelterListBenchmark
{
    private const int Shelters = 80_000;

    private InputFile _csv = null!;
    private InputFile _geoJson = null!;

    [GlobalSetup]
    public void MakeLists()
    {
        var random = new Random(1);
        var text = new StringBuilder("名称,名称_カナ,住所,緯度,経度,電話番号,災害種別_洪水,災害種別_高潮,災害種別_地震,災害種別_津波,想定収容人数,備考\n");
        for (int n = 0; n < Shelters; n++)
        {
            text.Append(CultureInfo.InvariantCulture, $"第{n}小学校,ﾀﾞｲ{n}ｼｮｳｶﾞｯｺｳ,本町{n},{33 + (5 * random.NextDouble()):F6},{131 + (9 * random.NextDouble()):F6},000-000-0000,");
            text.Append(CultureInfo.InvariantCulture, $"{random.Next(2)},,1,○,\"{(n % 10 == 0 ? "屋内" : "")}{random.Next(3000):N0}人\",\n");
        }

        _csv = new InputFile("japan.csv", Encoding.UTF8.GetBytes(text.ToString()));
        _geoJson = new InputFile("japan.geojson", ShelterListWriter.ToGeoJson(ShelterListReader.Read(_csv).Value.Shelters));
    }

    [Benchmark(Baseline = true)]
    public int SplitIntoCells()
    {
        using var parser = new CsvParser(new StreamReader(_csv.Open()), CultureInfo.InvariantCulture);
        int cells = 0;
        while (parser.Read())
        {
            cells += parser.Record!.Length;
        }

        return cells;
    }

    [Benchmark]
    public int ReadCsv() => ShelterListReader.Read(_csv).Value.Shelters.Count;

    [Benchmark]
    public int ReadGeoJson() => ShelterListReader.Read(_geoJson).Value.Shelters.Count;
}
