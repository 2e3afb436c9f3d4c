using ShelterNet.Files.Shelters;

namespace ShelterNet.Files.Tests.Shelters;

public class PublishedListTests
{
    [Theory]
    [InlineData("kyoto_2021_sjis.csv", 424, 163_110, 0)]
    [InlineData("funabashi_hinanbasyo.csv", 145, 1_731_462, 1)]
    [InlineData("ichikawa_sjis.csv", 121, 0, 121)]
    [InlineData("nanao_reference.csv", 112, null, 3)]
    [InlineData("takamatsu_evacuation_space.xlsx", 195, 97_823, 21)]
    [InlineData("ikoma_gsi_shelters.geojson", 32, 0, 32)]
    [InlineData("p20_okayama.csv", 2_854, 4_926_804, 1_364)]
    [InlineData("tokyo_evacuation_area.csv", 2_251, 0, 2_251)]
    public void A_published_list_is_read_rightly_and_exports_unchanged(string name, int count, int? seats, int unknown)
    {
        var list = ShelterListReader.Read(InputFile.FromPath(Needs.ReferenceData($"municipal/{name}")));
        var shelters = list.Value.Shelters;

        Assert.Equal((count, unknown), (shelters.Count, shelters.Count(shelter => shelter.Capacity is null)));
        Assert.Equal(seats, seats is null ? null : shelters.Sum(shelter => shelter.Capacity));
        Assert.All(shelters, shelter => Assert.NotNull(shelter.Position));
        Assert.InRange(list.Warnings.Count, 0, 15);
        Assert.Equal(shelters, ShelterListReader.Read(Saved.Bytes(ShelterListWriter.ToCsv(shelters))).Value.Shelters);
        Assert.Equal(shelters, ShelterListReader.Read(Saved.Bytes(ShelterListWriter.ToGeoJson(shelters))).Value.Shelters);
    }
}
