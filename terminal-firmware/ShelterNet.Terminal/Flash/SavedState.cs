using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Terminal.Flash;

/// <summary>
/// The totals and the plan, each as it is now and as it is in flash. Reports are made from the flash side,
/// so the coordinator never hears of a count or a plan that a power cut could take back.
/// </summary>
internal sealed class SavedState
{
    private const string Kind = "state";

    private readonly TwoSlotRecord _totalsRecord;
    private readonly TwoSlotRecord _planRecord;
    private readonly WriteBudget _budget = new(intervalMs: 1000, burst: 16);

    // A full mark is reported only once saved, and must not wait behind a busy door's counts and plans.
    private readonly WriteBudget _settingsBudget = new(intervalMs: 60_000, burst: 8);
    private bool _settingUnsaved;
    private bool _totalsUnsaved = true;
    private byte[]? _unsavedPlan;

    // Which of the two goes first when both wait, so that a busy door cannot starve the plan.
    private bool _planGoesFirst;

    /// <param name="freshSeries">Taken where flash holds no totals.</param>
    public SavedState(IFlash flash, int freshSeries)
    {
        _totalsRecord = new TwoSlotRecord(flash, "totals");
        _planRecord = new TwoSlotRecord(flash, "plan");
        if (!TryLoadTotals())
        {
            StartSeries(freshSeries);
        }

        Boot++;
        LoadPlan();
        SavedTotals = Totals.Copy();
    }

    public int Series { get; private set; }

    public int Boot { get; private set; }

    /// <summary>Call <see cref="TotalsChanged"/> after changing it.</summary>
    public Totals Totals { get; private set; } = new();

    /// <summary>Always for this series.</summary>
    public Plan? Plan { get; private set; }

    public Totals SavedTotals { get; private set; }

    public Plan? SavedPlan { get; private set; }

    /// <summary>The last write failed. The saved side then follows the present one: a count at risk is better than none.</summary>
    public bool Failing { get; private set; }

    /// <summary>Until this uptime only a recount or a mode is written.</summary>
    public long HeldUntilMs { get; set; } = long.MinValue;

    public bool IsSaved => Failing || (!_totalsUnsaved && _unsavedPlan is null);

    public void TotalsChanged() => _totalsUnsaved = true;

    /// <summary>The next change of the totals is a recount or a mode, and is saved at once.</summary>
    public void SettingChanged() => _settingUnsaved = true;

    public void Replace(Plan plan, byte[] message)
    {
        Plan = plan;
        _unsavedPlan = message;
    }

    public void StartSeries(int series)
    {
        Series = series;
        Totals = new Totals();
        SavedTotals = new Totals();
        Plan = SavedPlan = null;
        _unsavedPlan = null;
        _totalsUnsaved = true;
    }

    /// <summary>Writes what has changed, as far as the budget allows.</summary>
    public void Save(long uptimeMs)
    {
        if (uptimeMs < HeldUntilMs && !_settingUnsaved)
        {
            return;
        }

        for (int write = 0; write < 2 && (_totalsUnsaved || _unsavedPlan is not null) && MayWrite(uptimeMs); write++)
        {
            if (_unsavedPlan is not null && (_planGoesFirst || !_totalsUnsaved))
            {
                Failing = !_planRecord.TrySave(_unsavedPlan);
                _unsavedPlan = Failing ? _unsavedPlan : null;
                _planGoesFirst = false;
                SavedPlan = Plan;
            }
            else
            {
                Failing = !_totalsRecord.TrySave(EncodeTotals());
                _totalsUnsaved = Failing;
                _planGoesFirst = _unsavedPlan is not null;
                SavedTotals = Totals.Copy();
            }
        }

        _settingUnsaved &= _totalsUnsaved || _unsavedPlan is not null;
    }

    private bool MayWrite(long uptimeMs) => _budget.TrySpend(uptimeMs) || (_settingUnsaved && _settingsBudget.TrySpend(uptimeMs));

    private byte[] EncodeTotals()
    {
        var writer = new LineWriter(Kind);
        Totals.Write(writer.Line("series").Number(Series).Line("boot").Number(Boot));
        return writer.End();
    }

    private bool TryLoadTotals()
    {
        byte[]? bytes = _totalsRecord.Load();
        if (bytes is null)
        {
            return false;
        }

        try
        {
            var reader = new LineReader(bytes, Kind);
            while (reader.NextLine())
            {
                if (reader.Key == "series")
                {
                    Series = reader.Number(1, int.MaxValue);
                }
                else if (reader.Key == "boot")
                {
                    Boot = reader.Number(1, int.MaxValue - 1);
                }
                else
                {
                    Totals.ReadLine(reader);
                }
            }

            return Series > 0;
        }
        catch (MessageException)
        {
            return false;
        }
    }

    private void LoadPlan()
    {
        byte[]? bytes = _planRecord.Load();
        try
        {
            Plan? plan = bytes is null ? null : Plan.Parse(bytes);
            Plan = SavedPlan = plan is not null && plan.Series == Series ? plan : null;
        }
        catch (MessageException)
        {
            // The terminal goes on with no plan, and its first report asks for one.
        }
    }
}
