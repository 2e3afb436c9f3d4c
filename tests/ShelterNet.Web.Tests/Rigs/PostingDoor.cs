using System.Text;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Terminal;
using ShelterNet.Terminal.Virtual;

namespace ShelterNet.Web.Tests.Rigs;

/// <summary>The real terminal core, reporting by HTTP.</summary>
internal sealed class PostingDoor
{
    private readonly TerminalConfiguration _configuration;
    private readonly string _flash;
    private readonly TimeProvider _clock;
    private long _bootedAt;

    public PostingDoor(TerminalConfiguration configuration, string flash, TimeProvider clock)
    {
        (_configuration, _flash, _clock) = (configuration, flash, clock);
        Start(blank: true);
    }

    public string Id => _configuration.Id;

    public DoorTerminal Core { get; private set; }

    public bool Online { get; set; } = true;

    public long UptimeMs => (long)_clock.GetElapsedTime(_bootedAt).TotalMilliseconds;

    /// <summary>The blocks that its last report named.</summary>
    public PlanBlock[] Blocks { get; private set; } = [];

    public void Start(bool blank)
    {
        if (blank && Directory.Exists(_flash))
        {
            Directory.Delete(_flash, recursive: true);
        }

        _bootedAt = _clock.GetTimestamp();
        var flash = new FileFlash(_flash, durable: false);
        Core = new DoorTerminal(Id, flash, Random.Shared.Next(), _configuration.StandingPlan);
    }

    public void Admit(int people)
    {
        for (; people > 0; people -= DoorTerminal.MaxPartySize)
        {
            Core.SetPartySize(people);
            Core.Admit(UptimeMs);
        }
    }

    public Instruction SignFor(int party)
    {
        Core.SetPartySize(party);
        return Core.SignAt(UptimeMs).Instruction;
    }

    public int Reserved(int to) => Blocks.Where(block => block.Reserved && block.To == to).Sum(block => block.Until);

    public async Task ReportAsync(string url)
    {
        Core.Tick(UptimeMs);
        Core.ReportSoon();
        if (Core.TakeReport(UptimeMs) is { } report)
        {
            Blocks = Protocol.Reports.Report.Parse(report).Blocks;
            string basic = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{Id}:{_configuration.Secret}"));
            Answer answer = await new Client(url).With("Authorization", $"Basic {basic}")
                .PostAsync("/api/terminal/report", new ByteArrayContent(report));
            Assert.True(answer.Status is 200 or 204, answer.Text);
            Assert.Null(answer.Status == 200 ? Core.Receive(answer.Bytes, UptimeMs) : null);
        }
    }
}
