<?php
/** Prints a menu. */
function row(object $dish, array $prices): string
{
    return <<<ROW
        <li>$dish->name: \${$prices["of $dish->kind"]}</li>
        ROWS end only at a whole word.
        ROW;
}

$note = trim(<<<'NOTE'
    Prices are in $dollars.
    NOTE);
$dishes = [(object) ['name' => 'Soup', 'kind' => 'starter']]; // Today's ?>
<ul title="<?= $note ?>">
<?php foreach ($dishes as $dish) { echo row($dish, ['of starter' => 4.5]), "\n"; } ?>
</ul>
