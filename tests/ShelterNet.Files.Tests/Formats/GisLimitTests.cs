using System.Buffers.Binary;
using System.IO.Compression;
using ShelterNet.Files.Layers;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Streets;

namespace ShelterNet.Files.Tests.Formats;

public class GisLimitTests
{
    [Theory]
    [InlineData(1, Limits.UnpackedBytes + 1, "500 MB when unpacked")]
    [InlineData(5, Limits.UnpackedBytes, "2,000 MB in all the files")]
    public void A_zip_that_declares_too_much_is_refused_before_it_is_unpacked(int files, int bytesEach, string cause)
    {
        var zip = Packed.Zip(Enumerable.Range(0, files).Select(n => ($"{n}.geojson", Packed.Utf8("{}"))));
        for (var rest =
            zip.Bytes.AsSpan(); rest.IndexOf("PK\u0001\u0002"u8) is >= 0 and int at; rest = rest[(at + 4)..])
        {
            BinaryPrimitives.WriteInt32LittleEndian(rest[(at + 24)..], bytesEach);
        }

        Assert.Contains(cause, Saved.Refusal(() => HazardZonesReader.Read(zip, null)));
    }

    [Fact]
    public void A_gzip_that_unpacks_hugely_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            byte[] megabyte = new byte[1 << 20];
            Enumerable.Range(0, 501).ToList().ForEach(_ => gzip.Write(megabyte));
        }

        Assert.Contains("500 MB when unpacked", Saved.Refusal(() => StreetsReader.Read(Saved.Bytes(bytes.ToArray()))));
    }

    [Fact]
    public void Archives_may_be_three_deep_and_hold_ten_thousand_files()
    {
        var three = Packed.Gzip(Packed.Zip(("a.gz", Packed.Gzip(Saved.Text("名称,定員\n甲,1")).Bytes)));
        var crowded =
            Packed.Zip(Enumerable.Range(0, Limits.ZipEntries + 1).Select(n => ($"{n}.png", Array.Empty<byte>())));

        Assert.Single(ShelterListReader.Read(three).Value.Shelters);
        Assert.Contains("3 archives inside", Saved.Refusal(() => ShelterListReader.Read(Packed.Gzip(three))));
        Assert.Contains("10,000 files in a zip", Saved.Refusal(() => ShelterListReader.Read(crowded)));
    }

    [Theory]
    [InlineData("<kml>", "<Folder>", Limits.NestingDepth, "", "32 levels of nesting")]
    [InlineData("<kml><Placemark><name>", "xx", Limits.CellCharacters, "</name></Placemark></kml>",
        "characters in a cell")]
    [InlineData("[", "{},", Limits.Rows, "{}]", "1,100,000 features")]
    public void A_list_past_a_limit_is_refused(string start, string repeated, int times, string end, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Saved.List(start + Repeat(repeated, times + 1) + end)));

    [Fact]
    public void Too_many_features_are_refused_before_any_is_read() =>
        Assert.Contains("5,000,000 features", Saved.Refusal(
            () => HazardZonesReader.Read(Saved.Text($"[{Repeat("{},", Limits.Features)}{{}}]"), null)));

    [Fact]
    public void Too_many_closures_are_refused() =>
        Assert.Contains("100,000 closures", Saved.Refusal(
            () => ClosuresReader.Read(Saved.Text("lat,lon" + Repeat("\n35,135", Limits.Closures + 1)))));

    [Fact]
    public void Too_many_people_are_refused() =>
        Assert.Contains("200,000,000 people", Saved.Refusal(
            () => PopulationReader.Read(Saved.Text("lat,lon,人口" + Repeat("\n35,135,99000000", 3)), null)));

    [Fact]
    public void A_shape_of_too_many_points_is_refused_before_it_is_built() =>
        Assert.Contains("10,000,000 points", Saved.Refusal(() =>
            HazardZonesReader.Read(Packed.GeoJson(("", "Polygon", $"[[{Repeat("0,", Limits.LayerPoints)}0]]")), null)));

    [Fact]
    public void Streets_of_too_many_points_are_refused()
    {
        var line = ("", "LineString", $"[{Repeat("[1,1],", 9_999)}[1,1]]");

        Assert.Contains(
            "5,000,000 street points",
            Saved.Refusal(() => StreetsReader.Read(Packed.GeoJson(Enumerable.Repeat(line, 501)))));
    }

    [Fact]
    public void Streets_that_all_lie_on_one_another_are_refused()
    {
        var lines = Enumerable.Range(0, 2_000).Select(
            i => ("", "LineString", $"[[135,{35 + (i * 1e-4)}],[135.1,{35.2 - (i * 1e-4)}]]"));

        Assert.Contains("1,000,000 crossings", Saved.Refusal(() => StreetsReader.Read(Packed.GeoJson(lines))));
    }

    private static string Repeat(string text, int times) =>
        new System.Text.StringBuilder().Insert(0, text, times).ToString();
}
