using System.Text;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;

namespace ShelterNet.Terminal.Tests.Protocol;

public class ConfigurationTests
{
    internal static TerminalConfiguration Example() => new()
    {
        Id = "door",
        Secret = "c2VjcmV0LXNlY3JldC1zZWNyZXQtc2VjcmV0LXNlY3JldA",
        ShelterNumber = 12,
        BrokerHost = "coordinator.example",
        BrokerPort = 8883,
        Tls = true,
        ReportUrl = "https://coordinator.example/api/terminal/report",
        SpareBrokerHost = "192.0.2.7",
        SpareBrokerPort = 8884,
        SpareReportUrl = "https://192.0.2.7/api/terminal/report",
        Certificate = [.. Enumerable.Range(0, 400).Select(i => (byte)(i * 7))],
        Networks = [new("体育館 Wi-Fi"u8.ToArray(), "pass word"u8.ToArray()), new("00000JAPAN"u8.ToArray(), [])],
        SignBearingDegrees = 180,
        StandingPlan = new Plan { Blocks = [new(0, 3, false), new(7, 50, false)], Places = [new(7, 850, 90, "北小学校"u8.ToArray())] },
    };

    [Fact]
    public void A_configuration_reads_back_the_same_even_after_Notepad_has_saved_it()
    {
        var clean = Example().Encode();
        var saved = Encoding.UTF8.GetBytes("\uFEFF" + Encoding.UTF8.GetString(clean).Replace("\n", "\r\n"));

        var read = TerminalConfiguration.Parse(saved);

        Assert.Equal(clean, read.Encode());
        Assert.Equal(Example().Certificate, read.Certificate);
        Assert.Equal("pass word"u8.ToArray(), read.Networks[0].PasswordUtf8);
    }

    [Fact]
    public void A_spare_address_cannot_go_round_TLS()
    {
        var configuration = Example();
        configuration.SpareReportUrl = "http://192.0.2.7/api/terminal/report";

        Assert.Contains("'spare-report-url'", Assert.Throws<MessageException>(configuration.Encode).Message);
    }

    [Fact]
    public void A_configuration_cut_short_anywhere_is_refused()
    {
        var whole = Example().Encode();

        Assert.All(Enumerable.Range(0, whole.Length - 1), length => Assert.Throws<MessageException>(() => TerminalConfiguration.Parse(whole[..length])));
    }

    [Theory]
    [InlineData("host\nbroker plain 1 elsewhere", "must be ASCII with no spaces")]
    [InlineData("市役所", "must be ASCII with no spaces")]
    [InlineData("", "a configuration needs")]
    public void A_configuration_that_a_terminal_would_refuse_cannot_be_written(string host, string cause)
    {
        var configuration = Example();
        configuration.BrokerHost = host;

        Assert.Contains(cause, Assert.Throws<MessageException>(configuration.Encode).Message);
    }
}
