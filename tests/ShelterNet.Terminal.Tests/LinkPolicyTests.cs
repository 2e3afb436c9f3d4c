using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Links;

namespace ShelterNet.Terminal.Tests;

public class LinkPolicyTests
{
    private readonly LinkPolicy _policy = new(entropy: 1, hasHttps: true, networks: 2);

    [Fact]
    public void Waits_double_up_to_twenty_seconds_and_start_again_after_an_acknowledgement()
    {
        Assert.All(Waits(_policy, 40).Index(), wait => Assert.InRange(wait.Item, Math.Min(100L << wait.Index, 10_000), Math.Min(200L << wait.Index, 20_000)));

        _policy.BrokerAcknowledged(0);

        Assert.InRange(Waits(_policy, 1)[0], 100, 200);
    }

    [Fact]
    public void A_citys_terminals_do_not_all_retry_in_the_same_second()
    {
        var seconds = Enumerable.Range(0, 200).Select(entropy => Waits(new LinkPolicy(entropy, false, 1), 9).Sum() / 1000);

        Assert.InRange(seconds.CountBy(second => second).Max(second => second.Value), 1, 30);
    }

    [Fact]
    public void Reports_go_by_https_after_two_failures_of_the_broker_and_by_mqtt_once_it_is_back()
    {
        _policy.BrokerFailed(0);
        Assert.False(_policy.MayPost(0));
        _policy.BrokerFailed(0);
        Assert.True(_policy.MayPost(0));

        _policy.Posted(0);
        Assert.Equal((false, true), (_policy.MayPost(4999), _policy.MayPost(5000)));
        Assert.Equal((false, true), (_policy.ShouldPoll(14_999), _policy.ShouldPoll(15_000)));
        Assert.InRange(Waits(_policy, 15)[^1], 60_000, 120_000);

        _policy.BrokerAcknowledged(20_000);
        Assert.Equal((false, false), (_policy.OnHttps, _policy.MayPost(99_000)));
    }

    [Fact]
    public void Bitmaps_that_did_not_come_by_https_are_asked_for_once_a_minute()
    {
        var lacking = new ArtStock(Art.NoStyle, [1]);

        Assert.Equal([0, 60], Enumerable.Range(0, 100).Where(second => _policy.ShouldFetchArt(lacking, second * 1000)));
        Assert.False(_policy.ShouldFetchArt(ArtStock.None, 999_000));
    }

    [Fact]
    public void A_wifi_network_that_leads_nowhere_for_two_minutes_is_left_for_the_next()
    {
        _policy.Joined(0);
        _policy.BrokerAcknowledged(60_000);
        Assert.Equal((false, true), (_policy.ShouldLeaveNetwork(179_000), _policy.ShouldLeaveNetwork(180_000)));

        _policy.NetworkFailed(180_000);
        Assert.Equal((1, false, true), (_policy.Network, _policy.ShouldJoin(180_000), _policy.ShouldJoin(180_200)));

        _policy.NetworkFailed(181_000);
        Assert.Equal(0, _policy.Network);
    }

    // To the next 10 ms.
    private static long[] Waits(LinkPolicy policy, int failures) => [.. Enumerable.Range(0, failures).Select(_ =>
    {
        policy.BrokerFailed(0);
        return Enumerable.Range(0, int.MaxValue / 10).Select(tick => 10L * tick).First(policy.ShouldDial);
    })];

    [Fact]
    public void The_two_addresses_take_turns_and_one_that_has_worked_gets_a_second_try()
    {
        var policy = new LinkPolicy(entropy: 1, hasHttps: true, networks: 1);
        bool FailBoth()
        {
            policy.BrokerFailed(0);
            policy.PostFailed(0);
            Assert.Equal(policy.DialsSpare, policy.PostsToSpare);
            return policy.DialsSpare;
        }

        Assert.Equal([false, true, false, true], new[] { policy.DialsSpare, FailBoth(), FailBoth(), FailBoth() });
        policy.BrokerAcknowledged(0);
        policy.Posted(0);

        Assert.Equal([true, true, false], new[] { policy.DialsSpare, FailBoth(), FailBoth() });
    }
}
