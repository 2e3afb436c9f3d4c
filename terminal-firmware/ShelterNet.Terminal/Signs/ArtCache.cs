using System;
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

    // The first _neededCount are the keys of the pieces that the sign may need, the most urgent first.
    private int[] _needed = new int[0];
    private int _neededCount;
    private int _unsavedCount;

    // What has been read from flash so far; null once all has.
    private Art? _loading = new();

    /// <param name="enrolled">From the configuration; used until flash is read, or the coordinator sends any.</param>
    public ArtCache(IFlash flash, Art? enrolled)
    {
        _flash = flash;
        Art = _enrolled = enrolled ?? new Art();
    }

    public Art Art { get; private set; }

    /// <summary>Another object whenever what is held or wanted has changed. None until flash has been read.</summary>
    public ArtStock Stock { get; private set; } = ArtStock.None;

    /// <summary>Every saying is needed, and the names in these plans.</summary>
    public void Need(Plan? plan, Plan? standingPlan)
    {
        _needed = new int[PlacesOf(plan).Length + (int)Phrases.Last + PlacesOf(standingPlan).Length];
        _neededCount = 0;
        NeedNames(plan);
        for (int key = 1; key <= (int)Phrases.Last; key++)
        {
            _needed[_neededCount++] = key;
        }

        NeedNames(standingPlan);
        if (_loading is null)
        {
            TakeStock(changed: false);
        }
    }

    public void LoadAll()
    {
        while (_loading is not null)
        {
            LoadNext(_loading);
        }
    }

    public bool Receive(byte[] message)
    {
        if (TryParse(message, checkBitmaps: true) is not { } sent)
        {
            return false;
        }

        LoadAll();
        bool changed = sent.Style != Art.Style;
        if (changed)
        {
            Art = new Art { Style = sent.Style };
            KeepEnrolled();
        }

        for (int i = 0; i < sent.Count; i++)
        {
            changed |= IsNeeded(sent[i].Key) && Keep(sent[i]);
        }

        TakeStock(changed);
        return changed;
    }

    /// <summary>Reads or writes one piece at most, so that counting is never held up for long.</summary>
    public void Tick(long uptimeMs)
    {
        if (_loading is not null)
        {
            LoadNext(_loading);
            return;
        }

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

    private static Place[] PlacesOf(Plan? plan) => plan?.Places ?? new Place[0];

    private static Art? TryParse(byte[] bytes, bool checkBitmaps)
    {
        try
        {
            return Art.Parse(bytes, checkBitmaps);
        }
        catch (MessageException)
        {
            return null;
        }
    }

    private void LoadNext(Art loaded)
    {
        // Records fill from the first, so any past a gap or in another style are left over from an earlier style.
        if (loaded.Count < Art.MostPieces && Load(loaded.Count) is { Count: 1 } saved
            && (loaded.Count == 0 || saved.Style == loaded.Style) && !loaded.Has(saved[0].Key))
        {
            loaded.Style = saved.Style;
            loaded.Add(saved[0]);
            return;
        }

        _loading = null;
        Art = loaded;
        Art.Style = Art.Count == 0 ? _enrolled.Style : Art.Style;
        KeepEnrolled();
        TakeStock(changed: true);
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
        if (Art.Has(piece.Key))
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
            for (slot = 0; IsNeeded(Art[slot].Key); slot++)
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

    private bool IsNeeded(int key) => Array.IndexOf(_needed, key, 0, _neededCount) >= 0;

    private void NeedNames(Plan? plan)
    {
        foreach (Place place in PlacesOf(plan))
        {
            int key = place.NameKey;
            if (!IsNeeded(key))
            {
                _needed[_neededCount++] = key;
            }
        }
    }

    private void TakeStock(bool changed)
    {
        int[] before = Stock.Wanted;
        int[] lacking = new int[_neededCount];
        int count = 0;
        for (int i = 0; i < lacking.Length; i++)
        {
            int key = _needed[i];
            if (!Art.Has(key))
            {
                changed = changed || count >= before.Length || before[count] != key;
                lacking[count++] = key;
            }
        }

        if (changed || count != before.Length || Stock.Style != Art.Style)
        {
            int[] wanted = new int[count];
            Array.Copy(lacking, wanted, count);
            Stock = new ArtStock(Art.Style, wanted);
        }
    }

    private Art? Load(int slot)
    {
        _records[slot] = new TwoSlotRecord(_flash, "art" + slot);

        // The record's CRC has vouched for the bitmap.
        return _records[slot].Load() is { } bytes ? TryParse(bytes, checkBitmaps: false) : null;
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
