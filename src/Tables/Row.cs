namespace TrialMonitor.Tables;

/// <param name="line">Counts from 1, as an editor or a spreadsheet does.</param>
internal sealed class Row(long line, Cell[] cells)
{
    public long Line => line;

    public int Width => cells.Length;

    public IEnumerable<Cell> Cells => cells;

    public int Filled => cells.Count(cell => cell.Text.Length > 0);

    public Cell this[int column] => column < cells.Length ? cells[column] : Cell.Blank;
}
