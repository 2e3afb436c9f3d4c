using ShelterNet.Planning.Live;
using ShelterNet.Planning.Tests.Guidance;

namespace ShelterNet.Planning.Tests.Live;

public class EventHistoryTests
{
    private readonly EventHistory _history = new(MindrTests.InLine(0, 1200));

    [Fact]
    public void Arrivals_that_come_too_soon_to_be_the_people_sent_do_not_free_their_seats()
    {
        _history.RecordSent(100, from: 0, to: 1, people: 50);
        _history.RecordArrivals(300, shelter: 1, people: 80);

        Assert.Equal([0, 50], _history.OnTheirWay(400));
    }

    [Fact]
    public void People_who_are_late_keep_their_seats_until_the_door_counts_them()
    {
        _history.RecordSent(0, from: 0, to: 1, people: 50);

        Assert.InRange(_history.OnTheirWay(1300)[1], 35, 50);
        _history.RecordArrivals(1400, shelter: 1, people: 50);
        Assert.InRange(_history.OnTheirWay(1400)[1], 0, 4);
    }

    [Fact]
    public void People_who_never_come_are_given_up_and_days_later_nothing_of_them_is_kept()
    {
        _history.RecordSent(0, from: 0, to: 1, people: 50);
        Assert.Equal(0, _history.OnTheirWay(7200)[1]);

        _history.RecordSent(3 * 86_400, from: 0, to: 1, people: 7);

        Assert.Equal(7, _history.OnTheirWay(3 * 86_400)[1]);
        Assert.InRange(_history.Due(1).EndBin - _history.Due(1).FirstBin, 1, 300);
    }
}
