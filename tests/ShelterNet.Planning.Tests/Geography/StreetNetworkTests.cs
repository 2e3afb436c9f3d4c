using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Tests.Geography;

public class StreetNetworkTests
{
    private const double MetresPerDegree = GeoPoint.EarthRadiusMetres * Math.PI / 180;

    [Fact]
    public void Shelters_join_the_middle_of_a_street_and_the_way_to_it_counts()
    {
        var network = new StreetNetwork([new([At(0, 0), At(1000, 0)])], [At(700, 30), At(200, -10)]);

        Assert.Equal(30, network.Entrances[0].Value.SnapMetres, 0.01);
        Assert.Equal(30 + 500 + 10, network.Distances[0, 1], 0.01);
    }

    [Fact]
    public void Streets_join_where_they_share_a_point_and_not_where_they_only_cross()
    {
        Street main = new([At(0, 0), At(500, 0), At(1000, 0)]);
        Street side = new([At(500, -500), At(500, 0), At(500, 500)]), bridge = new([At(800, -500), At(800, 500)]);

        var network = new StreetNetwork([main, side, bridge], [At(0, 0), At(500, 500), At(800, 500)]);

        Assert.Equal(1000, network.Distances[0, 1], 0.01);
        Assert.Equal([At(0, 0), At(500, 0), At(500, 500)], network.Route(0, 1));
        Assert.Equal(double.PositiveInfinity, network.Distances[0, 2]);
        Assert.Empty(network.Route(0, 2));
    }

    [Fact]
    public void A_given_length_overrules_the_geometry()
    {
        var network = new StreetNetwork([new([At(0, 0), At(1000, 0)], LengthMetres: 3000)], [At(0, 0), At(500, 0)]);

        Assert.Equal(1500, network.Distances[1, 0], 0.01);
    }

    [Fact]
    public void A_shelter_passes_over_a_cut_off_path_for_a_street_that_leads_somewhere()
    {
        Street main = new([At(0, 0), At(1000, 0)]), yard = new([At(990, 50), At(1010, 50)]);

        var network = new StreetNetwork([main, yard], [At(0, 0), At(1000, 50)]);

        Assert.Equal(1050, network.Distances[0, 1], 0.01);
    }

    [Fact]
    public void A_shelter_far_from_every_street_or_with_no_position_is_off_the_map()
    {
        var network = new StreetNetwork([new([At(0, 0), At(1000, 0)])], [At(0, 99), At(500, 101), null]);

        Assert.Equal([true, false, false], network.Entrances.Select(entrance => entrance.HasValue));
        Assert.Equal(double.PositiveInfinity, network.Distances[0, 1]);
        Assert.Equal(double.PositiveInfinity, network.Distances[1, 0]);
    }

    private static GeoPoint At(double eastMetres, double northMetres) => new(northMetres / MetresPerDegree, eastMetres / MetresPerDegree);
}
