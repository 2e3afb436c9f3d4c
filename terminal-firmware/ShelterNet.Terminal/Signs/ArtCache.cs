using System.Collections;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Signs;

/// <summary>The bitmaps that a terminal holds, and those that it lacks. Each has its own record in flash, so a new name costs one small write.</summary>
internal sealed class ArtCache
{
    private readonly TwoSlotRecord[] _records = new TwoSlotRecord[Art.MostPieces];
    private readonly bool[] _unsaved = new bool[Art.MostPieces];
    private readonly WriteBudget _budget = new(intervalMs: 60_000, burst: Art.MostPieces);
    private readonly IFlash _flash;
    private readonly Art _enrolled;
    private ArrayList _needed = new();
    private int _unsavedCount;

    /// <param name="enrolled">From the configuration; used until the coordinator has sent any.</param>
    public ArtCache(IFlash flash, Art? enrolled)
    {
        _flash = flash;
        _enrolled = enrolled ?? new Art();

        // Records fill from the first, so any past a gap or in another style are left over from an earlier style.
        while (Art.Count < Art.MostPieces && Load(Art.Count) is { Count: 1 } saved
            && (Art.Count == 0 || saved.Style == Art.Style) && Art.Find(saved[0].Key) is null)
        {
            Art.Style = saved.Style;
            Art.Add(saved[0]);
        }

        Art.Style = Art.Count == 0 ? _enrolled.Style : Art.Style;
        KeepEnrolled();
    }

    public Art Art { get; private set; } = new();

    /// <summary>Another object whenever what is held or wanted has changed.</summary>
    public ArtStock Stock { get; private set; } = ArtStock.None;

    /// <summary>Every saying is needed, and the names in these plans.</summary>
    public void Need(Plan? plan, Plan? standingPlan)
    {
        _needed = new ArrayList();
        NeedNames(plan);
        for (int key = 1; key <= (int)Phrases.Last; key++)
        {
            _needed.Add(key);
        }

        NeedNames(standingPlan);
        TakeStock(changed: false);
    }

    public bool Receive(byte[] message)
    {
        if (TryParse(message) is not { } sent)
        {
            return false;
        }

        bool changed = sent.Style != Art.Style;
        if (changed)
        {
            Art = new Art { Style = sent.Style };
            KeepEnrolled();
        }

        for (int i = 0; i < sent.Count; i++)
        {
            changed |= _needed.Contains(sent[i].Key) && Keep(sent[i]);
        }

        TakeStock(changed);
        return changed;
    }

    /// <summary>Writes one piece at most, so that counting is never held up for long.</summary>
    public void Save(long uptimeMs)
    {
        for (int slot = 0; _unsavedCount > 0 && slot < Art.Count; slot++)
        {
            if (_unsaved[slot] && _budget.TrySpend(uptimeMs))
            {
                var one = new Art { Style = Art.Style };
                one.Add(Art[slot]);
                SetUnsaved(slot, !Record(slot).TrySave(one.Encode()));
                return;
            }
        }
    }

    private static Art? TryParse(byte[] bytes)
    {
        try
        {
            return Art.Parse(bytes);
        }
        catch (MessageException)
        {
            return null;
        }
    }

    // The coordinator does not remember a terminal's standing plan, so the names in that are kept whatever the style.
    private void KeepEnrolled()
    {
        for (int i = 0; i < _enrolled.Count && Art.Count < Art.MostPieces; i++)
        {
            if (_enrolled.Style == Art.Style || _enrolled[i].Key > (int)Phrases.Last)
            {
                Keep(_enrolled[i]);
            }
        }
    }

    private bool Keep(ArtPiece piece)
    {
        if (Art.Find(piece.Key) is not null)
        {
            return false;
        }

        int slot = Art.Count;
        if (slot < Art.MostPieces)
        {
            Art.Add(piece);
        }
        else
        {
            // There are as many slots as can be needed, so one holds a name that no plan uses now.
            for (slot = 0; _needed.Contains(Art[slot].Key); slot++)
            {
            }

            Art[slot] = piece;
        }

        SetUnsaved(slot, true);
        return true;
    }

    private void SetUnsaved(int slot, bool unsaved)
    {
        _unsavedCount += (unsaved ? 1 : 0) - (_unsaved[slot] ? 1 : 0);
        _unsaved[slot] = unsaved;
    }

    private void NeedNames(Plan? plan)
    {
        foreach (Place place in plan?.Places ?? new Place[0])
        {
            if (!_needed.Contains(place.NameKey))
            {
                _needed.Add(place.NameKey);
            }
        }
    }

    private void TakeStock(bool changed)
    {
        var lacking = new ArrayList();
        foreach (int key in _needed)
        {
            if (Art.Find(key) is null)
            {
                lacking.Add(key);
            }
        }

        int[] wanted = new int[lacking.Count];
        changed |= Stock.Style != Art.Style || Stock.Wanted.Length != wanted.Length;
        for (int i = 0; i < wanted.Length; i++)
        {
            wanted[i] = (int)lacking[i]!;
            changed = changed || wanted[i] != Stock.Wanted[i];
        }

        Stock = changed ? new ArtStock(Art.Style, wanted) : Stock;
    }

    private Art? Load(int slot)
    {
        _records[slot] = new TwoSlotRecord(_flash, "art" + slot);
        return _records[slot].Load() is { } bytes ? TryParse(bytes) : null;
    }

    private TwoSlotRecord Record(int slot)
    {
        if (_records[slot] is null)
        {
            Load(slot);
        }

        return _records[slot];
    }
}
