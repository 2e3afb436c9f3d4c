using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Tests.Guidance;

public class MindrTests
{
    private const double NoWay = double.PositiveInfinity;

    [Fact]
    public void Furthest_first_sends_the_first_arrivals_furthest_and_nearest_first_lets_them_in()
    {
        ShelterLoad[] loads = [new(10, 3), new(0, 2), new(0, 9)];

        Assert.Equal([new(2, 5), new(1, 2), new Block(0, 3)], Mindr.FurthestFirst(loads, InLine(0, 100, 900)).Blocks[0]);
        Assert.Equal([new(0, 3), new(1, 2), new Block(2, 5)], Mindr.NearestFirst(loads, InLine(0, 100, 900)).Blocks[0]);
    }

    [Fact]
    public void Mindr_v_sends_the_fastest_furthest_whenever_they_come()
    {
        Arrival[] people = [new(0, 0.8, 10), new(0, 1.5, 30), new(0, 1.1, 20)];

        var answer = Assignment.By(Method.MindrV, people, [new(3, 1), new(0, 1), new(0, 1)], InLine(0, 100, 900));

        Assert.Equal([0, 2, 1], answer.Destinations);
    }

    [Fact]
    public void People_beyond_the_seats_are_spread_in_proportion_to_them()
    {
        GuidancePlan plan = Mindr.FurthestFirst([new(900, 100), new(0, 200), new(0, 300)], InLine(0, 100, 900));

        Assert.Equal([150, 300, 450], plan.Occupancy);
        Assert.Equal(300, plan.Unplaced);
    }

    [Fact]
    public void Seats_that_cannot_be_reached_do_not_count()
    {
        var distances = Distances.FromMatrix([[0, 50, NoWay], [50, 0, NoWay], [NoWay, NoWay, 0]]);

        GuidancePlan plan = Mindr.FurthestFirst([new(30, 10), new(0, 10), new(5, 1000)], distances);

        Assert.Equal([15, 15, 5], plan.Occupancy);
        Assert.Equal(10, plan.Unplaced);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_full_shelter_makes_room_only_where_that_is_the_one_way_to_seat_everyone(bool earliest)
    {
        var distances = Distances.FromMatrix([[0, 50, NoWay], [50, 0, 50], [NoWay, 50, 0]]);
        Arrival[] people = [new(0, 1, 0), new(0, 1.5, 0), new(1, 1, 0)];

        var answer = Assignment.By(earliest ? Method.Earliest : Method.Mintr, people, [new(2, 1), new(1, 1), new(0, 1)], distances);

        Assert.Equal([0, 1, 2], answer.Destinations);
    }

    [Fact]
    public void Nobody_is_sent_to_a_shelter_that_is_hidden_or_of_unknown_capacity_and_both_keep_their_own()
    {
        ShelterLoad[] loads = [new(20, 10), new(500, null), new(3, 100, TakesOthers: false), new(0, 10)];

        GuidancePlan plan = Mindr.FurthestFirst(loads, InLine(0, 10, 20, 900));

        Assert.Equal([10, 500, 3, 10], plan.Occupancy);
        Assert.Equal(0, plan.Unplaced);
    }

    [Fact]
    public void With_no_seats_anywhere_everyone_stays_and_is_unplaced()
    {
        GuidancePlan plan = Mindr.FurthestFirst([new(4, 0), new(2, 0)], InLine(0, 10));

        Assert.Equal((0, 6), (plan.Redirected, plan.Unplaced));
    }

    internal static Distances InLine(params double[] metres) => Distances.FromMatrix([.. metres.Select(a => metres.Select(b => Math.Abs(a - b)).ToArray())]);
}
