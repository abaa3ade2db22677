<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ru">
  <context>
    <name>Corrigenda</name>
    <message>
      <source>&amp;About Corrigenda</source>
      <translation>&amp;О программе</translation>
    </message>
    <message>
      <source>&amp;Accept this block as it is</source>
      <translation>&amp;Принять блок как есть</translation>
    </message>
    <message>
      <source>&amp;Add members…</source>
      <translation>&amp;Добавить вхождения…</translation>
    </message>
    <message>
      <source>&amp;Book</source>
      <translation>&amp;Книга</translation>
    </message>
    <message>
      <source>&amp;Close the book</source>
      <translation>&amp;Закрыть книгу</translation>
    </message>
    <message>
      <source>&amp;Confirm and go on</source>
      <translation>&amp;Подтвердить и продолжить</translation>
    </message>
    <message>
      <source>&amp;Confirm the sheet</source>
      <translation>&amp;Подтвердить лист</translation>
    </message>
    <message>
      <source>&amp;Copy</source>
      <translation>&amp;Копировать</translation>
    </message>
    <message>
      <source>&amp;Delete</source>
      <translation>&amp;Удалить</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>&amp;Правка</translation>
    </message>
    <message>
      <source>&amp;Edit the word, open the formula, or read the ink</source>
      <translation>&amp;Править слово, открыть формулу или прочесть пропуск</translation>
    </message>
    <message>
      <source>&amp;Export…</source>
      <translation>&amp;Экспорт…</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>&amp;Файл</translation>
    </message>
    <message>
      <source>&amp;Find</source>
      <translation>&amp;Найти</translation>
    </message>
    <message>
      <source>&amp;Group</source>
      <translation>&amp;Группа</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>&amp;Справка</translation>
    </message>
    <message>
      <source>&amp;Insert a symbol after it…</source>
      <translation>&amp;Вставить символ после…</translation>
    </message>
    <message>
      <source>&amp;Join with the next formula, or part from it</source>
      <translation>&amp;Соединить со следующей формулой или отделить</translation>
    </message>
    <message>
      <source>&amp;Keys</source>
      <translation>&amp;Клавиши</translation>
    </message>
    <message>
      <source>&amp;Language</source>
      <translation>&amp;Язык</translation>
    </message>
    <message>
      <source>&amp;Layout</source>
      <translation>&amp;Разметка</translation>
    </message>
    <message>
      <source>&amp;Learn from decisions</source>
      <translation>&amp;Учиться на решениях</translation>
    </message>
    <message>
      <source>&amp;Leave out the framed glyphs</source>
      <translation>&amp;Исключить глифы в рамках</translation>
    </message>
    <message>
      <source>&amp;Open a scan or a project…</source>
      <translation>&amp;Открыть скан или проект…</translation>
    </message>
    <message>
      <source>&amp;Open the formula</source>
      <translation>&amp;Открыть формулу</translation>
    </message>
    <message>
      <source>&amp;Open this scan's formula</source>
      <translation>&amp;Открыть формулу этого скана</translation>
    </message>
    <message>
      <source>&amp;Outline</source>
      <translation>С&amp;труктура</translation>
    </message>
    <message>
      <source>&amp;Page</source>
      <translation>С&amp;траница</translation>
    </message>
    <message>
      <source>&amp;Quit</source>
      <translation>&amp;Выход</translation>
    </message>
    <message>
      <source>&amp;Read the page again…</source>
      <translation>Распознать страницу &amp;заново…</translation>
    </message>
    <message>
      <source>&amp;Recent projects</source>
      <translation>&amp;Недавние проекты</translation>
    </message>
    <message>
      <source>&amp;Redo</source>
      <translation>&amp;Повторить</translation>
    </message>
    <message>
      <source>&amp;Refresh the groups</source>
      <translation>&amp;Обновить группы</translation>
    </message>
    <message>
      <source>&amp;Remove the selected members</source>
      <translation>&amp;Исключить выбранные вхождения</translation>
    </message>
    <message>
      <source>&amp;Retype the TeX</source>
      <translation>Набрать TeX &amp;заново</translation>
    </message>
    <message>
      <source>&amp;Save what was learned…</source>
      <translation>&amp;Сохранить выученное…</translation>
    </message>
    <message>
      <source>&amp;Settle as read</source>
      <translation>&amp;Принять как прочитано</translation>
    </message>
    <message>
      <source>&amp;Sheet</source>
      <translation>&amp;Лист</translation>
    </message>
    <message>
      <source>&amp;Table</source>
      <translation>Т&amp;аблица</translation>
    </message>
    <message>
      <source>&amp;Theme</source>
      <translation>&amp;Тема</translation>
    </message>
    <message>
      <source>&amp;Undo</source>
      <translation>&amp;Отменить</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>&amp;Вид</translation>
    </message>
    <message>
      <source>90° anticlockwise</source>
      <translation>90° против часовой стрелки</translation>
    </message>
    <message>
      <source>90° clockwise</source>
      <translation>90° по часовой стрелке</translation>
    </message>
    <message>
      <source>A &amp;word or a command…</source>
      <translation>С&amp;лово или команда…</translation>
    </message>
    <message>
      <source>A PDF needs TeX Live or MiKTeX</source>
      <translation>Для PDF нужен TeX Live или MiKTeX</translation>
    </message>
    <message>
      <source>A block of this kind has no level.</source>
      <translation>У блока этого вида нет уровня.</translation>
    </message>
    <message>
      <source>A block of this kind is no part of a statement or proof.</source>
      <translation>Блок этого вида не входит в утверждение или доказательство.</translation>
    </message>
    <message>
      <source>A caption belongs to a figure, a listing or a table.</source>
      <translation>Подпись относится к рисунку, листингу или таблице.</translation>
    </message>
    <message numerus="yes">
      <source>A digit picks the symbol in {n} formulas; a letter finds any other.</source>
      <translation>
        <numerusform>Цифра выбирает символ в {n} формуле; буква найдёт любой другой.</numerusform>
        <numerusform>Цифра выбирает символ в {n} формулах; буква найдёт любой другой.</numerusform>
        <numerusform>Цифра выбирает символ в {n} формулах; буква найдёт любой другой.</numerusform>
      </translation>
    </message>
    <message>
      <source>A dollar sign has no mate. Type \$ for the sign itself.</source>
      <translation>У знака доллара нет пары. Сам знак набирается как \$.</translation>
    </message>
    <message>
      <source>A formula broken over two lines</source>
      <translation>Формула с переносом на другую строку</translation>
    </message>
    <message>
      <source>A formula needs at least one symbol</source>
      <translation>В формуле должен быть хотя бы один символ</translation>
    </message>
    <message>
      <source>A formula splits only before a symbol on its main line.</source>
      <translation>Формулу можно разделить только перед символом основной строки.</translation>
    </message>
    <message>
      <source>A letter, a name or TeX: x, alpha, \le, arrow</source>
      <translation>Буква, название или TeX: x, альфа, \le, стрелка</translation>
    </message>
    <message>
      <source>A new edge goes inside a row or a column.</source>
      <translation>Новая граница должна проходить внутри строки или столбца.</translation>
    </message>
    <message>
      <source>A note's mark stands in the text of the same page.</source>
      <translation>Знак сноски стоит в тексте той же страницы.</translation>
    </message>
    <message>
      <source>A script needs a symbol beside it</source>
      <translation>Индексу нужен символ рядом</translation>
    </message>
    <message>
      <source>A second {text} on one symbol needs braces</source>
      <translation>Для второго {text} у одного символа нужны фигурные скобки</translation>
    </message>
    <message>
      <source>A slashed circle</source>
      <translation>Перечёркнутый круг</translation>
    </message>
    <message>
      <source>A slashed zero</source>
      <translation>Перечёркнутый ноль</translation>
    </message>
    <message>
      <source>A table is not split. Draw a box round each part instead.</source>
      <translation>Таблица не делится. Обведите рамкой каждую её часть.</translation>
    </message>
    <message>
      <source>A&amp;pply what another volume taught…</source>
      <translation>&amp;Применить выученное на другом томе…</translation>
    </message>
    <message>
      <source>About Corrigenda</source>
      <translation>О программе Corrigenda</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Добавить</translation>
    </message>
    <message>
      <source>Add to the group</source>
      <translation>Добавить в группу</translation>
    </message>
    <message>
      <source>Added to the group</source>
      <translation>Добавлено в группу</translation>
    </message>
    <message>
      <source>Add…</source>
      <translation>Добавить…</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Все</translation>
    </message>
    <message>
      <source>All &amp;glyphs like this one</source>
      <translation>Все такие &amp;глифы</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Все файлы</translation>
    </message>
    <message>
      <source>All, or for example 1-3, 7, 9-</source>
      <translation>Все или, например, 1-3, 7, 9-</translation>
    </message>
    <message numerus="yes">
      <source>Also changed {n} formulas</source>
      <translation>
        <numerusform>Заодно изменилась {n} формула</numerusform>
        <numerusform>Заодно изменились {n} формулы</numerusform>
        <numerusform>Заодно изменилось {n} формул</numerusform>
      </translation>
    </message>
    <message>
      <source>Also make a PDF</source>
      <translation>Создать также PDF</translation>
    </message>
    <message>
      <source>Alternative {number}</source>
      <translation>Вариант {number}</translation>
    </message>
    <message>
      <source>An argument is missing</source>
      <translation>Не хватает аргумента</translation>
    </message>
    <message>
      <source>An edge cannot pass its neighbour.</source>
      <translation>Граница не может зайти за соседнюю.</translation>
    </message>
    <message>
      <source>An equation's number is not part of its formula</source>
      <translation>Номер уравнения не входит в формулу</translation>
    </message>
    <message>
      <source>An outer edge can be moved, but not removed.</source>
      <translation>Внешнюю границу можно сдвинуть, но не удалить.</translation>
    </message>
    <message>
      <source>Another &amp;symbol…</source>
      <translation>Другой &amp;символ…</translation>
    </message>
    <message>
      <source>Another symbol</source>
      <translation>Другой символ</translation>
    </message>
    <message>
      <source>Another symbol…</source>
      <translation>Другой символ…</translation>
    </message>
    <message>
      <source>Apply a profile</source>
      <translation>Применить профиль</translation>
    </message>
    <message>
      <source>Applying the profile…</source>
      <translation>Применяется профиль…</translation>
    </message>
    <message>
      <source>As it is</source>
      <translation>Как есть</translation>
    </message>
    <message>
      <source>As the book prints it</source>
      <translation>Как в книге</translation>
    </message>
    <message>
      <source>As the system</source>
      <translation>Как в системе</translation>
    </message>
    <message>
      <source>Ask the model</source>
      <translation>Спросить модель</translation>
    </message>
    <message>
      <source>Asking the server…</source>
      <translation>Запрос к серверу…</translation>
    </message>
    <message>
      <source>At the left</source>
      <translation>Слева</translation>
    </message>
    <message>
      <source>At the right</source>
      <translation>Справа</translation>
    </message>
    <message>
      <source>Attach likely &amp;members</source>
      <translation>Присоединять &amp;вероятные вхождения</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Автоматически</translation>
    </message>
    <message>
      <source>Back to the formula</source>
      <translation>Назад к формуле</translation>
    </message>
    <message>
      <source>Back to the page</source>
      <translation>Назад к странице</translation>
    </message>
    <message>
      <source>Begin a new block at this &amp;line</source>
      <translation>Начать с этой строки новый &amp;блок</translation>
    </message>
    <message>
      <source>Begin a new column here</source>
      <translation>Начать здесь новый столбец</translation>
    </message>
    <message>
      <source>Begin a new row here</source>
      <translation>Начать здесь новую строку</translation>
    </message>
    <message>
      <source>Beside the sign</source>
      <translation>Сбоку от знака</translation>
    </message>
    <message>
      <source>Bloc&amp;k</source>
      <translation>&amp;Блок</translation>
    </message>
    <message>
      <source>Block accepted</source>
      <translation>Блок принят</translation>
    </message>
    <message>
      <source>Block deleted</source>
      <translation>Блок удалён</translation>
    </message>
    <message>
      <source>Block made</source>
      <translation>Блок создан</translation>
    </message>
    <message>
      <source>Block moved</source>
      <translation>Блок перемещён</translation>
    </message>
    <message>
      <source>Block split</source>
      <translation>Блок разделён</translation>
    </message>
    <message>
      <source>Blocks</source>
      <translation>Блоки</translation>
    </message>
    <message>
      <source>Blocks joined</source>
      <translation>Блоки соединены</translation>
    </message>
    <message>
      <source>Bold</source>
      <translation>Полужирный</translation>
    </message>
    <message>
      <source>Both</source>
      <translation>Оба</translation>
    </message>
    <message>
      <source>Broken formula joined or parted</source>
      <translation>Половины формулы соединены или разделены</translation>
    </message>
    <message>
      <source>Browse…</source>
      <translation>Обзор…</translation>
    </message>
    <message>
      <source>Built in, or an ONNX file</source>
      <translation>Встроенный или файл ONNX</translation>
    </message>
    <message>
      <source>By edges, for faint print</source>
      <translation>По контурам, для бледной печати</translation>
    </message>
    <message>
      <source>Calligraphic</source>
      <translation>Каллиграфические</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Отмена</translation>
    </message>
    <message>
      <source>Caption</source>
      <translation>Подпись</translation>
    </message>
    <message>
      <source>Caption tied</source>
      <translation>Подпись привязана</translation>
    </message>
    <message>
      <source>Changing the formulas…</source>
      <translation>Формулы изменяются…</translation>
    </message>
    <message>
      <source>Chapter</source>
      <translation>Глава</translation>
    </message>
    <message>
      <source>Choose</source>
      <translation>Выбрать</translation>
    </message>
    <message>
      <source>Choose a block</source>
      <translation>Выбрать блок</translation>
    </message>
    <message>
      <source>Cleaning</source>
      <translation>Очистка</translation>
    </message>
    <message>
      <source>Cleaning…</source>
      <translation>Очистка…</translation>
    </message>
    <message>
      <source>Click a scan below to leave it out.</source>
      <translation>Щёлкните скан внизу, чтобы пропустить его.</translation>
    </message>
    <message>
      <source>Click a scan to leave it a formula.</source>
      <translation>Щёлкните скан, чтобы он остался формулой.</translation>
    </message>
    <message>
      <source>Click a word or a symbol. Tab goes to the next doubt; ↑ and ↓ choose a block.</source>
      <translation>Щёлкните слово или символ. Tab ведёт к следующему сомнению; ↑ и ↓ выбирают блок.</translation>
    </message>
    <message>
      <source>Click its figure or table.</source>
      <translation>Щёлкните её рисунок или таблицу.</translation>
    </message>
    <message>
      <source>Click its mark in the text.</source>
      <translation>Щёлкните её знак в тексте.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Закрыть</translation>
    </message>
    <message>
      <source>Commonest confusions</source>
      <translation>Частые ошибки</translation>
    </message>
    <message>
      <source>Comparing the glyphs of the whole book…</source>
      <translation>Сравниваются глифы всей книги…</translation>
    </message>
    <message>
      <source>Con&amp;firm what is in view, and read on</source>
      <translation>Подтвер&amp;дить видимое и читать дальше</translation>
    </message>
    <message>
      <source>Confirm</source>
      <translation>Подтвердить</translation>
    </message>
    <message>
      <source>Confirm in view: {what}</source>
      <translation>Подтвердить на экране: {what}</translation>
    </message>
    <message numerus="yes">
      <source>Confirm in {n} places</source>
      <translation>
        <numerusform>Подтвердить в {n} месте</numerusform>
        <numerusform>Подтвердить в {n} местах</numerusform>
        <numerusform>Подтвердить в {n} местах</numerusform>
      </translation>
    </message>
    <message>
      <source>Confirm what is in view, and read on</source>
      <translation>Подтвердить видимое и читать дальше</translation>
    </message>
    <message numerus="yes">
      <source>Confirm {n} formulas</source>
      <translation>
        <numerusform>Подтвердить {n} формулу</numerusform>
        <numerusform>Подтвердить {n} формулы</numerusform>
        <numerusform>Подтвердить {n} формул</numerusform>
      </translation>
    </message>
    <message>
      <source>Confirm, or correct to what was typed</source>
      <translation>Подтвердить или исправить на набранное</translation>
    </message>
    <message>
      <source>Confirmed</source>
      <translation>Подтверждено</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>Оглавление</translation>
    </message>
    <message>
      <source>Copied.</source>
      <translation>Скопировано.</translation>
    </message>
    <message>
      <source>Copy as LaTeX</source>
      <translation>Копировать как LaTeX</translation>
    </message>
    <message>
      <source>Copy as MathML</source>
      <translation>Копировать как MathML</translation>
    </message>
    <message>
      <source>Correct</source>
      <translation>Исправить</translation>
    </message>
    <message numerus="yes">
      <source>Correct in {n} places</source>
      <translation>
        <numerusform>Исправить в {n} месте</numerusform>
        <numerusform>Исправить в {n} местах</numerusform>
        <numerusform>Исправить в {n} местах</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>Correct {n} formulas</source>
      <translation>
        <numerusform>Исправить {n} формулу</numerusform>
        <numerusform>Исправить {n} формулы</numerusform>
        <numerusform>Исправить {n} формул</numerusform>
      </translation>
    </message>
    <message>
      <source>Corrected</source>
      <translation>Исправлено</translation>
    </message>
    <message>
      <source>Corrected alike</source>
      <translation>Исправлено так же</translation>
    </message>
    <message>
      <source>Cut two-page spreads in two</source>
      <translation>Делить развороты на страницы</translation>
    </message>
    <message>
      <source>Cyrillic</source>
      <translation>кирилл.</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>Тёмная</translation>
    </message>
    <message>
      <source>Decide for the rest</source>
      <translation>Принять решение для остальных</translation>
    </message>
    <message>
      <source>Declarations</source>
      <translation>Объявления</translation>
    </message>
    <message>
      <source>Declare</source>
      <translation>Объявить</translation>
    </message>
    <message>
      <source>Delete as blots</source>
      <translation>Удалить как кляксы</translation>
    </message>
    <message>
      <source>Delete the symbol</source>
      <translation>Удалить символ</translation>
    </message>
    <message>
      <source>Depth {depth}</source>
      <translation>Глубина {depth}</translation>
    </message>
    <message>
      <source>Display</source>
      <translation>Выключная</translation>
    </message>
    <message>
      <source>Doubtful</source>
      <translation>Сомнительные</translation>
    </message>
    <message>
      <source>Doubtful words</source>
      <translation>Сомнительных слов</translation>
    </message>
    <message>
      <source>Draw a &amp;box</source>
      <translation>&amp;Обвести</translation>
    </message>
    <message>
      <source>Draw a box; so does dragging with Shift</source>
      <translation>Обвести рамкой; можно и мышью с Shift</translation>
    </message>
    <message>
      <source>Draw each symbol under its ink</source>
      <translation>Ставить каждый символ под его глифом</translation>
    </message>
    <message>
      <source>Drop a PDF, a DjVu, images or a folder here</source>
      <translation>Перетащите сюда PDF, DjVu, изображения или папку</translation>
    </message>
    <message>
      <source>Each print on the sheet becomes this. The book's own commands may be used.</source>
      <translation>Этим станет каждый оттиск на листе. Можно использовать собственные команды книги.</translation>
    </message>
    <message>
      <source>Edit it here</source>
      <translation>Править на месте</translation>
    </message>
    <message>
      <source>Edit the &amp;TeX</source>
      <translation>Править &amp;TeX</translation>
    </message>
    <message>
      <source>Edit the TeX</source>
      <translation>Править TeX</translation>
    </message>
    <message>
      <source>Edit the word, open the formula, or read the ink</source>
      <translation>Править слово, открыть формулу, прочесть пропуск</translation>
    </message>
    <message>
      <source>Editing model</source>
      <translation>Модель-редактор</translation>
    </message>
    <message>
      <source>Emphasis</source>
      <translation>Начертание</translation>
    </message>
    <message>
      <source>Errors of TeX</source>
      <translation>Ошибки TeX</translation>
    </message>
    <message>
      <source>Errors probably left</source>
      <translation>Вероятно, осталось ошибок</translation>
    </message>
    <message>
      <source>Esc drops what you typed.</source>
      <translation>Esc отменяет набранное.</translation>
    </message>
    <message>
      <source>Esc leads back to the page.</source>
      <translation>Esc возвращает к странице.</translation>
    </message>
    <message>
      <source>Every decision is saved as you make it.</source>
      <translation>Каждое решение сохраняется сразу.</translation>
    </message>
    <message>
      <source>Every formula is verified.</source>
      <translation>Все формулы проверены.</translation>
    </message>
    <message>
      <source>Every formula is verified. Check the prose under Pages, then export.</source>
      <translation>Все формулы проверены. Вычитайте текст на вкладке «Страницы» и экспортируйте книгу.</translation>
    </message>
    <message>
      <source>Every member is shown before the group is verified.</source>
      <translation>Перед подтверждением группы показываются все вхождения.</translation>
    </message>
    <message>
      <source>Every number is in sequence, and every reference leads somewhere.</source>
      <translation>Все номера идут по порядку, и у каждой ссылки есть цель.</translation>
    </message>
    <message>
      <source>Every page has been passed.</source>
      <translation>Все страницы приняты.</translation>
    </message>
    <message>
      <source>Every page is passed.</source>
      <translation>Все страницы приняты.</translation>
    </message>
    <message>
      <source>Everywhere</source>
      <translation>Везде</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Экспорт</translation>
    </message>
    <message>
      <source>Extend the cell downwards</source>
      <translation>Расширить ячейку вниз</translation>
    </message>
    <message>
      <source>Extend the cell to the right</source>
      <translation>Расширить ячейку вправо</translation>
    </message>
    <message>
      <source>Extent of a statement changed</source>
      <translation>Границы утверждения изменены</translation>
    </message>
    <message>
      <source>F&amp;ormula</source>
      <translation>Ф&amp;ормула</translation>
    </message>
    <message>
      <source>Figure</source>
      <translation>Рисунок</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Файл</translation>
    </message>
    <message>
      <source>Find</source>
      <translation>Найти</translation>
    </message>
    <message>
      <source>Find a formula or a word</source>
      <translation>Найти формулу или слово</translation>
    </message>
    <message>
      <source>Find a word</source>
      <translation>Найти слово</translation>
    </message>
    <message>
      <source>Find and re&amp;place…</source>
      <translation>Найти и &amp;заменить…</translation>
    </message>
    <message>
      <source>Find and replace</source>
      <translation>Найти и заменить</translation>
    </message>
    <message>
      <source>Find any other symbol</source>
      <translation>Найти любой другой символ</translation>
    </message>
    <message>
      <source>Find by TeX</source>
      <translation>Поиск по TeX</translation>
    </message>
    <message>
      <source>Find the next</source>
      <translation>Найти следующее</translation>
    </message>
    <message>
      <source>Find, as LaTeX</source>
      <translation>Найти (LaTeX)</translation>
    </message>
    <message>
      <source>Finding the lines…</source>
      <translation>Поиск строк…</translation>
    </message>
    <message>
      <source>Finds the ink in the box through the book. You see it all first.</source>
      <translation>Находит оттиск из рамки во всей книге. Сначала вы всё увидите.</translation>
    </message>
    <message>
      <source>Finds what reads so, and the same ink however it was read. You see it all first.</source>
      <translation>Находит всё, что так прочитано, и такие же оттиски, как бы они ни были прочитаны. Сначала вы всё увидите.</translation>
    </message>
    <message>
      <source>First symbol</source>
      <translation>Первый символ</translation>
    </message>
    <message>
      <source>Fit the width</source>
      <translation>По ширине</translation>
    </message>
    <message>
      <source>Following the light</source>
      <translation>С учётом освещения</translation>
    </message>
    <message>
      <source>Footnote</source>
      <translation>Сноска</translation>
    </message>
    <message>
      <source>Footnote mark</source>
      <translation>Знак сноски</translation>
    </message>
    <message>
      <source>Form</source>
      <translation>Вид</translation>
    </message>
    <message>
      <source>Formula deleted</source>
      <translation>Формула удалена</translation>
    </message>
    <message>
      <source>Formula split</source>
      <translation>Формула разделена</translation>
    </message>
    <message>
      <source>Formulas</source>
      <translation>Формулы</translation>
    </message>
    <message>
      <source>Formulas joined</source>
      <translation>Формулы объединены</translation>
    </message>
    <message>
      <source>Formulas verified</source>
      <translation>Проверено формул</translation>
    </message>
    <message>
      <source>Fragment confirmed</source>
      <translation>Фрагмент подтверждён</translation>
    </message>
    <message>
      <source>Fragment corrected</source>
      <translation>Фрагмент исправлен</translation>
    </message>
    <message>
      <source>Fragments</source>
      <translation>Фрагменты</translation>
    </message>
    <message>
      <source>Fragments shared with other formulas</source>
      <translation>Фрагменты, общие с другими формулами</translation>
    </message>
    <message>
      <source>Fraktur</source>
      <translation>готич.</translation>
    </message>
    <message>
      <source>Free software under the MIT licence. It uses Qt under the LGPL.</source>
      <translation>Свободная программа под лицензией MIT. Использует Qt по лицензии LGPL.</translation>
    </message>
    <message>
      <source>From a scanned mathematical book to verified LaTeX</source>
      <translation>От скана математической книги до выверенного LaTeX</translation>
    </message>
    <message>
      <source>Gaussian, for grain</source>
      <translation>Гауссов, от зернистости</translation>
    </message>
    <message>
      <source>Glyphs</source>
      <translation>Глифы</translation>
    </message>
    <message>
      <source>Glyphs settled</source>
      <translation>Глифы определены</translation>
    </message>
    <message>
      <source>Go on reading</source>
      <translation>Продолжить распознавание</translation>
    </message>
    <message>
      <source>Go to it</source>
      <translation>Перейти</translation>
    </message>
    <message>
      <source>Go to the &amp;members</source>
      <translation>К &amp;вхождениям</translation>
    </message>
    <message>
      <source>Go to the &amp;scans</source>
      <translation>К &amp;сканам</translation>
    </message>
    <message>
      <source>Go to the members; Del removes them</source>
      <translation>К вхождениям; Del исключает их</translation>
    </message>
    <message>
      <source>Groups</source>
      <translation>Группы</translation>
    </message>
    <message>
      <source>Groups refreshed</source>
      <translation>Группы обновлены</translation>
    </message>
    <message>
      <source>Groups to look at</source>
      <translation>Осталось групп</translation>
    </message>
    <message>
      <source>Handwriting, through a model</source>
      <translation>Рукопись, с помощью модели</translation>
    </message>
    <message>
      <source>Heading</source>
      <translation>Заголовок</translation>
    </message>
    <message>
      <source>Headings only</source>
      <translation>Только заголовки</translation>
    </message>
    <message>
      <source>History</source>
      <translation>История</translation>
    </message>
    <message>
      <source>Hold Space to flip the scan. Click a wrong symbol, or press Tab.</source>
      <translation>Держите пробел, чтобы подменить скан набором. Щёлкните неверный символ или нажмите Tab.</translation>
    </message>
    <message>
      <source>Hold Space to flip the scan. Click what differs, or press Tab.</source>
      <translation>Держите пробел, чтобы подменить скан набором. Щёлкните отличие или нажмите Tab.</translation>
    </message>
    <message>
      <source>Hold it to flip the scan</source>
      <translation>Пока нажат, вместо скана виден набор</translation>
    </message>
    <message>
      <source>House style</source>
      <translation>Стиль издания</translation>
    </message>
    <message>
      <source>House style…</source>
      <translation>Стиль издания…</translation>
    </message>
    <message>
      <source>Index</source>
      <translation>Указатель</translation>
    </message>
    <message numerus="yes">
      <source>Indexing the ink: {n} pages left</source>
      <translation>
        <numerusform>Индексация оттисков: осталась {n} страница</numerusform>
        <numerusform>Индексация оттисков: осталось {n} страницы</numerusform>
        <numerusform>Индексация оттисков: осталось {n} страниц</numerusform>
      </translation>
    </message>
    <message>
      <source>Inequalities</source>
      <translation>Неравенства</translation>
    </message>
    <message>
      <source>Ink dismissed</source>
      <translation>Пропуск отброшен</translation>
    </message>
    <message>
      <source>Ink read</source>
      <translation>Пропуск прочитан</translation>
    </message>
    <message>
      <source>Insert a symbol</source>
      <translation>Вставить символ</translation>
    </message>
    <message>
      <source>Insert a symbol before it…</source>
      <translation>Вставить символ перед…</translation>
    </message>
    <message>
      <source>It belongs to the statement or proof above</source>
      <translation>Входит в утверждение или доказательство выше</translation>
    </message>
    <message>
      <source>It reads</source>
      <translation>Текст</translation>
    </message>
    <message>
      <source>It starts a new paragraph</source>
      <translation>Начинает новый абзац</translation>
    </message>
    <message>
      <source>Italic</source>
      <translation>Курсив</translation>
    </message>
    <message>
      <source>Its kind, as the Block menu lists them</source>
      <translation>Его вид, как в меню «Блок»</translation>
    </message>
    <message>
      <source>Its level</source>
      <translation>Его уровень</translation>
    </message>
    <message>
      <source>J join</source>
      <translation>J соединить</translation>
    </message>
    <message>
      <source>Join or part the halves</source>
      <translation>Соединить или разделить половины</translation>
    </message>
    <message>
      <source>Join this column with the next</source>
      <translation>Соединить столбец со следующим</translation>
    </message>
    <message>
      <source>Join this row with the next</source>
      <translation>Соединить строку со следующей</translation>
    </message>
    <message>
      <source>Join with the next block</source>
      <translation>Соединить со следующим блоком</translation>
    </message>
    <message>
      <source>Keep as a f&amp;igure</source>
      <translation>Оставить &amp;рисунком</translation>
    </message>
    <message>
      <source>Kept as a picture</source>
      <translation>Оставлено рисунком</translation>
    </message>
    <message>
      <source>Keys</source>
      <translation>Клавиши</translation>
    </message>
    <message>
      <source>Kind of block</source>
      <translation>Вид блока</translation>
    </message>
    <message>
      <source>Kind of block changed</source>
      <translation>Вид блока изменён</translation>
    </message>
    <message>
      <source>LaTeX: an edition</source>
      <translation>LaTeX: издание</translation>
    </message>
    <message>
      <source>LaTeX: an edition, with a file for each chapter</source>
      <translation>LaTeX: издание, по файлу на главу</translation>
    </message>
    <message>
      <source>LaTeX: plain, as printed</source>
      <translation>LaTeX: простой, как напечатано</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>Язык</translation>
    </message>
    <message>
      <source>Last symbol</source>
      <translation>Последний символ</translation>
    </message>
    <message>
      <source>Leave a scan out, as a click does</source>
      <translation>Пропустить скан, как по щелчку</translation>
    </message>
    <message>
      <source>Leave out a run of scans</source>
      <translation>Исключить несколько подряд</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Опущено</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Уровень</translation>
    </message>
    <message>
      <source>Level changed</source>
      <translation>Уровень изменён</translation>
    </message>
    <message>
      <source>Level the lines</source>
      <translation>Выравнивать строки</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>Светлая</translation>
    </message>
    <message>
      <source>Limits of integrals</source>
      <translation>Пределы интегралов</translation>
    </message>
    <message>
      <source>Line detector</source>
      <translation>Детектор строк</translation>
    </message>
    <message>
      <source>List item</source>
      <translation>Пункт списка</translation>
    </message>
    <message>
      <source>Listing</source>
      <translation>Листинг</translation>
    </message>
    <message>
      <source>Lower it inside the script</source>
      <translation>Опустить внутри индекса</translation>
    </message>
    <message>
      <source>Lower the level</source>
      <translation>Понизить уровень</translation>
    </message>
    <message>
      <source>Lower the symbol</source>
      <translation>Опустить символ</translation>
    </message>
    <message>
      <source>Make a &amp;table of it</source>
      <translation>Сделать та&amp;блицей</translation>
    </message>
    <message>
      <source>Marginal note</source>
      <translation>На полях</translation>
    </message>
    <message>
      <source>Median, for specks</source>
      <translation>Медианный, от крапин</translation>
    </message>
    <message>
      <source>Members</source>
      <translation>Вхождения</translation>
    </message>
    <message>
      <source>Mend</source>
      <translation>Исправить</translation>
    </message>
    <message>
      <source>Mend through the book</source>
      <translation>Исправить по всей книге</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Модель</translation>
    </message>
    <message>
      <source>Move it earlier</source>
      <translation>Переместить раньше</translation>
    </message>
    <message>
      <source>Move it earlier or later</source>
      <translation>Переместить раньше или позже</translation>
    </message>
    <message>
      <source>Move it later</source>
      <translation>Переместить позже</translation>
    </message>
    <message>
      <source>N new paragraph</source>
      <translation>N новый абзац</translation>
    </message>
    <message>
      <source>Name the file to write.</source>
      <translation>Укажите файл для записи.</translation>
    </message>
    <message>
      <source>Name the project.</source>
      <translation>Укажите имя проекта.</translation>
    </message>
    <message>
      <source>Name the server and the model.</source>
      <translation>Укажите сервер и модель.</translation>
    </message>
    <message>
      <source>Nearest group searched</source>
      <translation>Выполнен поиск ближайшей группы</translation>
    </message>
    <message>
      <source>Next block</source>
      <translation>Следующий блок</translation>
    </message>
    <message>
      <source>Next doubt</source>
      <translation>Следующее сомнение</translation>
    </message>
    <message>
      <source>Next group</source>
      <translation>Следующая группа</translation>
    </message>
    <message>
      <source>Next in the list</source>
      <translation>Далее по списку</translation>
    </message>
    <message>
      <source>Next page</source>
      <translation>Следующая страница</translation>
    </message>
    <message>
      <source>Next page without a tick</source>
      <translation>Следующая страница без галочки</translation>
    </message>
    <message>
      <source>Next symbol</source>
      <translation>Следующий символ</translation>
    </message>
    <message>
      <source>Next word</source>
      <translation>Следующее слово</translation>
    </message>
    <message>
      <source>No block follows this one on its page.</source>
      <translation>За этим блоком на странице нет другого.</translation>
    </message>
    <message>
      <source>No formula follows this one directly on its line.</source>
      <translation>Сразу за этой формулой в строке нет другой.</translation>
    </message>
    <message>
      <source>No formula is waiting here. Any that you struck out are under Formulas.</source>
      <translation>Здесь формул не осталось. Вычеркнутые ждут на вкладке «Формулы».</translation>
    </message>
    <message>
      <source>No formula matches.</source>
      <translation>Подходящих формул нет.</translation>
    </message>
    <message>
      <source>No glyphs are left to settle.</source>
      <translation>Нерешённых глифов не осталось.</translation>
    </message>
    <message>
      <source>No heading</source>
      <translation>Не заголовок</translation>
    </message>
    <message>
      <source>No heading, statement, figure or table was found.</source>
      <translation>Заголовков, утверждений, рисунков и таблиц не найдено.</translation>
    </message>
    <message>
      <source>No other formula resembles this one.</source>
      <translation>Похожих формул нет.</translation>
    </message>
    <message>
      <source>No program on this computer opens {file}</source>
      <translation>На этом компьютере нечем открыть {file}</translation>
    </message>
    <message>
      <source>No single symbol is in doubt. Check the scripts, and that none is missing.</source>
      <translation>Сомнительных символов нет. Проверьте индексы и не пропущено ли что-нибудь.</translation>
    </message>
    <message>
      <source>No statement or proof stands above this block in its section.</source>
      <translation>В этом разделе выше блока нет ни утверждения, ни доказательства.</translation>
    </message>
    <message>
      <source>No such symbol</source>
      <translation>Такого символа нет</translation>
    </message>
    <message>
      <source>No unverified formulas share a fragment.</source>
      <translation>У непроверенных формул нет общих фрагментов.</translation>
    </message>
    <message>
      <source>Noise filter</source>
      <translation>Фильтр шума</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Нет</translation>
    </message>
    <message>
      <source>Note tied</source>
      <translation>Сноска привязана</translation>
    </message>
    <message>
      <source>Nothing could be read there. Type it over the question mark.</source>
      <translation>Здесь ничего не распознано. Наберите нужное вместо вопросительного знака.</translation>
    </message>
    <message>
      <source>Nothing was found that would change.</source>
      <translation>Не найдено ничего, что изменилось бы.</translation>
    </message>
    <message>
      <source>Nothing was read there.</source>
      <translation>Там ничего не прочитано.</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Номер</translation>
    </message>
    <message>
      <source>Number changed</source>
      <translation>Номер изменён</translation>
    </message>
    <message>
      <source>Numbers of equations</source>
      <translation>Номера формул</translation>
    </message>
    <message>
      <source>Odd ones come first; click any to leave it out. A digit picks another symbol.</source>
      <translation>Необычные идут первыми; щелчок пропускает глиф. Цифра выбирает другой символ.</translation>
    </message>
    <message>
      <source>One declaration a line. Corrections may use them, and the export keeps them.</source>
      <translation>По одному объявлению в строке. Их можно использовать в исправлениях, и они попадут в экспорт.</translation>
    </message>
    <message>
      <source>One for the page</source>
      <translation>Один на всю страницу</translation>
    </message>
    <message>
      <source>One formula: part it</source>
      <translation>Одна формула: разделить</translation>
    </message>
    <message>
      <source>Only a picture's edges can be moved.</source>
      <translation>Двигать можно только края рисунка.</translation>
    </message>
    <message>
      <source>Only text can be a caption.</source>
      <translation>Подписью может быть только текст.</translation>
    </message>
    <message>
      <source>Only text can be a note.</source>
      <translation>Сноской может быть только текст.</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Открыть</translation>
    </message>
    <message>
      <source>Open a &amp;folder of images…</source>
      <translation>Открыть &amp;папку с изображениями…</translation>
    </message>
    <message>
      <source>Open a folder…</source>
      <translation>Открыть папку…</translation>
    </message>
    <message>
      <source>Open a scan or a project…</source>
      <translation>Открыть скан или проект…</translation>
    </message>
    <message>
      <source>Open the &amp;sample</source>
      <translation>Открыть п&amp;ример</translation>
    </message>
    <message>
      <source>Open the PDF</source>
      <translation>Открыть PDF</translation>
    </message>
    <message>
      <source>Or go there with the arrows and press Enter.</source>
      <translation>Или дойдите туда стрелками и нажмите Enter.</translation>
    </message>
    <message>
      <source>Ornate</source>
      <translation>С завитками</translation>
    </message>
    <message>
      <source>Outline</source>
      <translation>Структура</translation>
    </message>
    <message>
      <source>Over and under</source>
      <translation>Над знаком и под ним</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Обзор</translation>
    </message>
    <message>
      <source>Page</source>
      <translation>Страница</translation>
    </message>
    <message>
      <source>Page edited</source>
      <translation>Страница изменена</translation>
    </message>
    <message>
      <source>Page of the preview</source>
      <translation>Страница предпросмотра</translation>
    </message>
    <message>
      <source>Page passed</source>
      <translation>Страница принята</translation>
    </message>
    <message>
      <source>Page read again</source>
      <translation>Страница распознана заново</translation>
    </message>
    <message>
      <source>Page {page}</source>
      <translation>Страница {page}</translation>
    </message>
    <message>
      <source>Pages</source>
      <translation>Страницы</translation>
    </message>
    <message>
      <source>Pages passed</source>
      <translation>Страниц принято</translation>
    </message>
    <message>
      <source>Pages read</source>
      <translation>Распознано страниц</translation>
    </message>
    <message>
      <source>Pages that nobody has passed yet: {pages}.</source>
      <translation>Ещё никем не принятые страницы: {pages}.</translation>
    </message>
    <message>
      <source>Pages that were not read: {pages}.</source>
      <translation>Нераспознанные страницы: {pages}.</translation>
    </message>
    <message>
      <source>Paragraph</source>
      <translation>Абзац</translation>
    </message>
    <message>
      <source>Part</source>
      <translation>Часть</translation>
    </message>
    <message>
      <source>Part the extended cell</source>
      <translation>Разделить расширенную ячейку</translation>
    </message>
    <message>
      <source>Pass the page</source>
      <translation>Принять страницу</translation>
    </message>
    <message>
      <source>Pick an alternative</source>
      <translation>Выбрать вариант</translation>
    </message>
    <message>
      <source>Picture</source>
      <translation>Изображение</translation>
    </message>
    <message>
      <source>Picture resized</source>
      <translation>Границы рисунка изменены</translation>
    </message>
    <message>
      <source>Pictures go to this server. Its key, if it needs one, is read from CORRIGENDA_API_KEY.</source>
      <translation>Изображения отправляются на этот сервер. Ключ, если он нужен, берётся из CORRIGENDA_API_KEY.</translation>
    </message>
    <message>
      <source>Preamble</source>
      <translation>Преамбула</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Предпросмотр</translation>
    </message>
    <message>
      <source>Previous block</source>
      <translation>Предыдущий блок</translation>
    </message>
    <message>
      <source>Previous doubt</source>
      <translation>Предыдущее сомнение</translation>
    </message>
    <message>
      <source>Previous group</source>
      <translation>Предыдущая группа</translation>
    </message>
    <message>
      <source>Previous in the list</source>
      <translation>Назад по списку</translation>
    </message>
    <message>
      <source>Previous or next group</source>
      <translation>Предыдущая или следующая группа</translation>
    </message>
    <message>
      <source>Previous or next page</source>
      <translation>Предыдущая или следующая страница</translation>
    </message>
    <message>
      <source>Previous or next symbol</source>
      <translation>Предыдущий или следующий символ</translation>
    </message>
    <message>
      <source>Previous page</source>
      <translation>Предыдущая страница</translation>
    </message>
    <message>
      <source>Previous symbol</source>
      <translation>Предыдущий символ</translation>
    </message>
    <message>
      <source>Previous word</source>
      <translation>Предыдущее слово</translation>
    </message>
    <message>
      <source>Print, on this computer</source>
      <translation>Печать, на этом компьютере</translation>
    </message>
    <message>
      <source>Profile applied</source>
      <translation>Профиль применён</translation>
    </message>
    <message>
      <source>Profiles</source>
      <translation>Профили</translation>
    </message>
    <message>
      <source>Project</source>
      <translation>Проект</translation>
    </message>
    <message>
      <source>Projects</source>
      <translation>Проекты</translation>
    </message>
    <message>
      <source>Proof</source>
      <translation>Доказательство</translation>
    </message>
    <message>
      <source>Punctuation</source>
      <translation>Знак после</translation>
    </message>
    <message>
      <source>Punctuation changed</source>
      <translation>Знак препинания изменён</translation>
    </message>
    <message>
      <source>Raise it inside the script</source>
      <translation>Поднять внутри индекса</translation>
    </message>
    <message>
      <source>Raise or lower the symbol</source>
      <translation>Поднять или опустить символ</translation>
    </message>
    <message>
      <source>Raise the level</source>
      <translation>Повысить уровень</translation>
    </message>
    <message>
      <source>Raise the symbol</source>
      <translation>Поднять символ</translation>
    </message>
    <message>
      <source>Read</source>
      <translation>Распознать</translation>
    </message>
    <message>
      <source>Read as &amp;prose</source>
      <translation>Распознать как &amp;текст</translation>
    </message>
    <message>
      <source>Read as a &amp;formula</source>
      <translation>Распознать как &amp;формулу</translation>
    </message>
    <message>
      <source>Read as a formula</source>
      <translation>Прочитано как формула</translation>
    </message>
    <message>
      <source>Read as prose</source>
      <translation>Прочитано как текст</translation>
    </message>
    <message>
      <source>Read on</source>
      <translation>Читать дальше</translation>
    </message>
    <message>
      <source>Read page {page} again</source>
      <translation>Распознать страницу {page} заново</translation>
    </message>
    <message>
      <source>Read the ink into the formula</source>
      <translation>Прочесть пропуск в формулу</translation>
    </message>
    <message>
      <source>Read {done} of {all} pages</source>
      <translation>Распознано страниц: {done} из {all}</translation>
    </message>
    <message>
      <source>Read {name}</source>
      <translation>Распознать {name}</translation>
    </message>
    <message>
      <source>Reading is finished.</source>
      <translation>Распознавание завершено.</translation>
    </message>
    <message>
      <source>Reading the outline…</source>
      <translation>Составляется структура…</translation>
    </message>
    <message>
      <source>Reading updated</source>
      <translation>Прочтение обновлено</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Распознавание…</translation>
    </message>
    <message>
      <source>Recent projects</source>
      <translation>Недавние проекты</translation>
    </message>
    <message>
      <source>Recognised text</source>
      <translation>Распознанный текст</translation>
    </message>
    <message>
      <source>Redone</source>
      <translation>Повторено</translation>
    </message>
    <message>
      <source>Reference</source>
      <translation>Источник</translation>
    </message>
    <message>
      <source>Refreshing the groups…</source>
      <translation>Обновление групп…</translation>
    </message>
    <message>
      <source>Regroup after each &amp;action</source>
      <translation>Перегруппировывать после каждого &amp;действия</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Исключить</translation>
    </message>
    <message>
      <source>Remove black edges</source>
      <translation>Убирать чёрные края</translation>
    </message>
    <message>
      <source>Remove dust</source>
      <translation>Убирать пыль</translation>
    </message>
    <message>
      <source>Remove show-through</source>
      <translation>Убирать просвечивание</translation>
    </message>
    <message>
      <source>Removed from the group</source>
      <translation>Исключено из группы</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>Заменить</translation>
    </message>
    <message>
      <source>Replace this ink through the &amp;book…</source>
      <translation>Заменить этот оттиск во всей &amp;книге…</translation>
    </message>
    <message>
      <source>Replace with</source>
      <translation>Заменить на</translation>
    </message>
    <message>
      <source>Retype the TeX</source>
      <translation>Набрать TeX заново</translation>
    </message>
    <message>
      <source>Retype the formula or the cell</source>
      <translation>Набрать формулу или ячейку заново</translation>
    </message>
    <message>
      <source>Rotation</source>
      <translation>Поворот</translation>
    </message>
    <message>
      <source>Rules above the row</source>
      <translation>Линейки над строкой</translation>
    </message>
    <message>
      <source>Rules below the row</source>
      <translation>Линейки под строкой</translation>
    </message>
    <message>
      <source>Rules left of the column</source>
      <translation>Линейки слева от столбца</translation>
    </message>
    <message>
      <source>Rules right of the column</source>
      <translation>Линейки справа от столбца</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>Сохранить</translation>
    </message>
    <message>
      <source>Save the profile</source>
      <translation>Сохранить профиль</translation>
    </message>
    <message>
      <source>Saved as {file}.</source>
      <translation>Сохранено: {file}.</translation>
    </message>
    <message>
      <source>Scan and rendering</source>
      <translation>Скан и набор</translation>
    </message>
    <message>
      <source>Scan of the page</source>
      <translation>Скан страницы</translation>
    </message>
    <message>
      <source>Scans</source>
      <translation>Сканы</translation>
    </message>
    <message>
      <source>Scans and projects</source>
      <translation>Сканы и проекты</translation>
    </message>
    <message>
      <source>Script capitals</source>
      <translation>Рукописные прописные</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>Поиск</translation>
    </message>
    <message>
      <source>Search for this member's group</source>
      <translation>Найти группу для этого вхождения</translation>
    </message>
    <message>
      <source>Searching the book…</source>
      <translation>Поиск по книге…</translation>
    </message>
    <message>
      <source>Second opinion</source>
      <translation>Второе мнение</translation>
    </message>
    <message>
      <source>Second opinion kept</source>
      <translation>Второе мнение сохранено</translation>
    </message>
    <message>
      <source>Second opinion…</source>
      <translation>Второе мнение…</translation>
    </message>
    <message>
      <source>Section</source>
      <translation>Параграф</translation>
    </message>
    <message>
      <source>Server</source>
      <translation>Сервер</translation>
    </message>
    <message>
      <source>Settle {count} of {all} as {name}</source>
      <translation>Утвердить {count} из {all} как {name}</translation>
    </message>
    <message numerus="yes">
      <source>Settle {n} glyphs as {name}</source>
      <translation>
        <numerusform>Считать {n} глиф символом {name}</numerusform>
        <numerusform>Считать {n} глифа символом {name}</numerusform>
        <numerusform>Считать {n} глифов символом {name}</numerusform>
      </translation>
    </message>
    <message>
      <source>Shapes of glyphs</source>
      <translation>Формы глифов</translation>
    </message>
    <message>
      <source>Sheets</source>
      <translation>Листы</translation>
    </message>
    <message>
      <source>Show all fragments</source>
      <translation>Все фрагменты</translation>
    </message>
    <message>
      <source>Show every weight</source>
      <translation>Показывать все веса</translation>
    </message>
    <message>
      <source>Show on the &amp;page</source>
      <translation>Показать на &amp;странице</translation>
    </message>
    <message>
      <source>Show the folder</source>
      <translation>Показать папку</translation>
    </message>
    <message>
      <source>Show the folder of the &amp;log</source>
      <translation>Показать папку &amp;журнала</translation>
    </message>
    <message>
      <source>Show them</source>
      <translation>Показать их</translation>
    </message>
    <message>
      <source>Show {count} more</source>
      <translation>Показать ещё {count}</translation>
    </message>
    <message>
      <source>Small capitals</source>
      <translation>Капитель</translation>
    </message>
    <message>
      <source>Something went wrong in Corrigenda. Every decision you have made is saved. The details are in {file}</source>
      <translation>В Corrigenda произошёл сбой. Все ваши решения сохранены. Подробности записаны в {file}</translation>
    </message>
    <message>
      <source>Spaced</source>
      <translation>Разрядка</translation>
    </message>
    <message>
      <source>Split before this symbol</source>
      <translation>Разделить перед этим символом</translation>
    </message>
    <message>
      <source>Start of a paragraph changed</source>
      <translation>Начало абзаца изменено</translation>
    </message>
    <message>
      <source>State</source>
      <translation>Состояние</translation>
    </message>
    <message>
      <source>Statement</source>
      <translation>Утверждение</translation>
    </message>
    <message>
      <source>Subsection</source>
      <translation>Пункт</translation>
    </message>
    <message>
      <source>Subsubsection</source>
      <translation>Подпункт</translation>
    </message>
    <message>
      <source>Sure formulas</source>
      <translation>Надёжные формулы</translation>
    </message>
    <message>
      <source>Switch the view</source>
      <translation>Переключить вкладку</translation>
    </message>
    <message>
      <source>Symbol settled</source>
      <translation>Символ определён</translation>
    </message>
    <message>
      <source>Symbols</source>
      <translation>Символы</translation>
    </message>
    <message>
      <source>Symbols that you put in place of others will be listed here.</source>
      <translation>Здесь появятся символы, которые вы заменили другими.</translation>
    </message>
    <message>
      <source>Tab passes it over.</source>
      <translation>Tab идёт дальше, не читая.</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Таблица</translation>
    </message>
    <message>
      <source>Table made</source>
      <translation>Таблица создана</translation>
    </message>
    <message>
      <source>Table mended</source>
      <translation>Таблица исправлена</translation>
    </message>
    <message>
      <source>Take its reading as a draft</source>
      <translation>Взять как черновик</translation>
    </message>
    <message>
      <source>Take the page's tic&amp;k back</source>
      <translation>Снять со страницы &amp;галочку</translation>
    </message>
    <message>
      <source>TeX is setting the PDF…</source>
      <translation>TeX верстает PDF…</translation>
    </message>
    <message>
      <source>Test the connection</source>
      <translation>Проверить соединение</translation>
    </message>
    <message>
      <source>Text is not joined with a picture.</source>
      <translation>Текст нельзя объединить с рисунком.</translation>
    </message>
    <message>
      <source>The book's own &amp;commands…</source>
      <translation>Собственные &amp;команды книги…</translation>
    </message>
    <message>
      <source>The book's own commands</source>
      <translation>Собственные команды книги</translation>
    </message>
    <message>
      <source>The cell would reach outside the table.</source>
      <translation>Ячейка вышла бы за пределы таблицы.</translation>
    </message>
    <message>
      <source>The cell's text</source>
      <translation>Текст ячейки</translation>
    </message>
    <message>
      <source>The contents list “{text}”, but no heading was found</source>
      <translation>В оглавлении есть «{text}», но такой заголовок не найден</translation>
    </message>
    <message>
      <source>The empty set</source>
      <translation>Пустое множество</translation>
    </message>
    <message>
      <source>The model reads it the same way.</source>
      <translation>Модель читает так же.</translation>
    </message>
    <message>
      <source>The model reads {tex}. Its symbols are now among the alternatives.</source>
      <translation>Модель читает: {tex}. Её символы добавлены к вариантам.</translation>
    </message>
    <message>
      <source>The nearest come first. Select those that are this same formula; they take its reading.</source>
      <translation>Ближайшие идут первыми. Выберите те, где напечатана эта же формула: они получат её прочтение.</translation>
    </message>
    <message>
      <source>The page around the formula</source>
      <translation>Страница вокруг формулы</translation>
    </message>
    <message>
      <source>The page's TeX</source>
      <translation>TeX страницы</translation>
    </message>
    <message>
      <source>The project is open for reading only.</source>
      <translation>Проект открыт только для чтения.</translation>
    </message>
    <message>
      <source>The ringed ink was not read. Tab goes to it.</source>
      <translation>Обведённое не прочитано. Tab ведёт к нему.</translation>
    </message>
    <message>
      <source>The same</source>
      <translation>Та же</translation>
    </message>
    <message>
      <source>The same correction elsewhere</source>
      <translation>То же исправление в других местах</translation>
    </message>
    <message numerus="yes">
      <source>The same mistake in {n} more?</source>
      <translation>
        <numerusform>Та же ошибка ещё в {n} месте?</numerusform>
        <numerusform>Та же ошибка ещё в {n} местах?</numerusform>
        <numerusform>Та же ошибка ещё в {n} местах?</numerusform>
      </translation>
    </message>
    <message>
      <source>The scan has changed since the book was read.</source>
      <translation>После распознавания книги скан изменился.</translation>
    </message>
    <message>
      <source>The selected members are blots…</source>
      <translation>Выбранные вхождения — кляксы…</translation>
    </message>
    <message>
      <source>The selected members are prose…</source>
      <translation>Выбранные вхождения — текст…</translation>
    </message>
    <message>
      <source>The standard one</source>
      <translation>Стандартная</translation>
    </message>
    <message>
      <source>The sure formulas are done, and these are doubtful. Click those that differ.</source>
      <translation>Надёжные формулы закончились, эти сомнительны. Щёлкните те, что отличаются от скана.</translation>
    </message>
    <message>
      <source>The words</source>
      <translation>Слова</translation>
    </message>
    <message>
      <source>There is no doubt in that direction.</source>
      <translation>В этом направлении сомнений нет.</translation>
    </message>
    <message>
      <source>There is no unread ink there.</source>
      <translation>Там нет пропусков.</translation>
    </message>
    <message>
      <source>These read differently after your decision. They are not verified, and Undo takes them back.</source>
      <translation>После вашего решения они читаются иначе. Они не проверены; «Отменить» вернёт всё назад.</translation>
    </message>
    <message>
      <source>This block has no text. Have it read as words or a formula first.</source>
      <translation>В этом блоке нет текста. Сначала распознайте его как текст или формулу.</translation>
    </message>
    <message>
      <source>This book has no formulas.</source>
      <translation>В этой книге нет формул.</translation>
    </message>
    <message>
      <source>This group has just changed. Please look at it again.</source>
      <translation>Группа только что изменилась. Посмотрите на неё ещё раз.</translation>
    </message>
    <message>
      <source>This ink is, as LaTeX</source>
      <translation>Этот оттиск (LaTeX)</translation>
    </message>
    <message>
      <source>This ink was not read. Enter reads it; Del dismisses it as a blot.</source>
      <translation>Это место не прочитано. Enter прочтёт его; Del отбросит как кляксу.</translation>
    </message>
    <message>
      <source>This is the last page. Export shows what is left to check.</source>
      <translation>Это последняя страница. Экспорт покажет, что осталось проверить.</translation>
    </message>
    <message>
      <source>This page could not be read: {reason}</source>
      <translation>Не удалось распознать страницу: {reason}</translation>
    </message>
    <message>
      <source>This page has just changed. Please look at it again.</source>
      <translation>Страница только что изменилась. Посмотрите на неё ещё раз.</translation>
    </message>
    <message>
      <source>This project exists. Its pages and decisions stay, and reading goes on where it stopped.</source>
      <translation>Такой проект уже есть. Его страницы и решения сохранятся, а распознавание продолжится с места остановки.</translation>
    </message>
    <message>
      <source>This shape is</source>
      <translation>Это символ</translation>
    </message>
    <message>
      <source>This symbol is on the line already</source>
      <translation>Этот символ уже стоит на строке</translation>
    </message>
    <message>
      <source>Threshold</source>
      <translation>Порог</translation>
    </message>
    <message>
      <source>Tick taken back</source>
      <translation>Галочка снята</translation>
    </message>
    <message>
      <source>Tie it to its figure or mark…</source>
      <translation>Привязать к рисунку или знаку сноски…</translation>
    </message>
    <message>
      <source>To review</source>
      <translation>Проверить</translation>
    </message>
    <message>
      <source>Try the sample</source>
      <translation>Открыть пример</translation>
    </message>
    <message>
      <source>Turn into prose</source>
      <translation>Сделать текстом</translation>
    </message>
    <message>
      <source>Two formulas: join them</source>
      <translation>Две формулы: соединить</translation>
    </message>
    <message>
      <source>Under each scan is its reading. Click those that differ; the rest are verified.</source>
      <translation>Под каждым сканом его прочтение. Щёлкните неверные; остальные будут подтверждены.</translation>
    </message>
    <message>
      <source>Under each scan is what it would become. Enter takes those that are ticked. A click strikes one out or ticks it; Ctrl+A ticks all.</source>
      <translation>Под каждым сканом — то, чем он станет. Enter принимает отмеченные. Щелчок вычёркивает или отмечает; Ctrl+A отмечает все.</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Отменить</translation>
    </message>
    <message>
      <source>Undone</source>
      <translation>Отменено</translation>
    </message>
    <message>
      <source>Unknown command {text}</source>
      <translation>Неизвестная команда {text}</translation>
    </message>
    <message>
      <source>Unknown environment {text}</source>
      <translation>Неизвестное окружение {text}</translation>
    </message>
    <message>
      <source>Unknown sign {text}</source>
      <translation>Неизвестный знак {text}</translation>
    </message>
    <message>
      <source>Unverified</source>
      <translation>Непроверенные</translation>
    </message>
    <message>
      <source>Update the reading from the members</source>
      <translation>Пересчитать прочтение по вхождениям</translation>
    </message>
    <message>
      <source>Upright</source>
      <translation>Прямой</translation>
    </message>
    <message>
      <source>Verified</source>
      <translation>Проверенные</translation>
    </message>
    <message>
      <source>Verified formulas</source>
      <translation>Проверенные формулы</translation>
    </message>
    <message>
      <source>Verified formulas stay where their ink is found again. Other pages do not change.</source>
      <translation>Проверенные формулы сохранятся, если найдутся на прежних местах. Другие страницы не изменятся.</translation>
    </message>
    <message>
      <source>Verified.</source>
      <translation>Проверено.</translation>
    </message>
    <message>
      <source>Weighted regular expression</source>
      <translation>Взвешенное регулярное выражение</translation>
    </message>
    <message>
      <source>Weights</source>
      <translation>Веса</translation>
    </message>
    <message>
      <source>What else changed</source>
      <translation>Что ещё изменилось</translation>
    </message>
    <message>
      <source>With these choices the sheet is cut into other pages.</source>
      <translation>С такими настройками лист делится на страницы иначе.</translation>
    </message>
    <message>
      <source>Word</source>
      <translation>Слово</translation>
    </message>
    <message>
      <source>Word mended</source>
      <translation>Слово исправлено</translation>
    </message>
    <message>
      <source>Words, and formulas between $ signs</source>
      <translation>Слова и формулы между знаками $</translation>
    </message>
    <message>
      <source>Writing…</source>
      <translation>Запись…</translation>
    </message>
    <message>
      <source>You can begin as soon as the first page is read.</source>
      <translation>Начать можно, как только будет распознана первая страница.</translation>
    </message>
    <message>
      <source>Your decisions will be listed here.</source>
      <translation>Здесь появятся ваши решения.</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>Увеличить</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>Уменьшить</translation>
    </message>
    <message>
      <source>a digit: level</source>
      <translation>цифра: уровень</translation>
    </message>
    <message>
      <source>about {minutes} min left</source>
      <translation>осталось около {minutes} мин</translation>
    </message>
    <message numerus="yes">
      <source>about {n} errors left</source>
      <translation>
        <numerusform>осталось около {n} ошибки</numerusform>
        <numerusform>осталось около {n} ошибок</numerusform>
        <numerusform>осталось около {n} ошибок</numerusform>
      </translation>
    </message>
    <message>
      <source>alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega arrow integral sum product root infinity equal less greater bold script fraktur tilde dot bracket subset element</source>
      <translation>альфа бета гамма дельта эпсилон дзета эта тета йота каппа лямбда мю ню кси пи ро сигма тау ипсилон фи хи пси омега стрелка интеграл сумма произведение корень бесконечность равно меньше больше жирный рукописный готический тильда точка скобка подмножество принадлежит</translation>
    </message>
    <message>
      <source>bold</source>
      <translation>жирный</translation>
    </message>
    <message>
      <source>bold italic</source>
      <translation>жирный курсив</translation>
    </message>
    <message>
      <source>comma</source>
      <translation>запятая</translation>
    </message>
    <message>
      <source>comparing the book's glyphs</source>
      <translation>сравниваются глифы книги</translation>
    </message>
    <message>
      <source>digit</source>
      <translation>цифра</translation>
    </message>
    <message>
      <source>double</source>
      <translation>ажурн.</translation>
    </message>
    <message>
      <source>doubt {share}</source>
      <translation>сомнение {share}</translation>
    </message>
    <message>
      <source>full stop</source>
      <translation>точка</translation>
    </message>
    <message>
      <source>italic</source>
      <translation>курсив</translation>
    </message>
    <message>
      <source>left out</source>
      <translation>пропущено</translation>
    </message>
    <message>
      <source>less than a minute left</source>
      <translation>осталось меньше минуты</translation>
    </message>
    <message>
      <source>likely</source>
      <translation>вероятно</translation>
    </message>
    <message>
      <source>not read</source>
      <translation>сбой</translation>
    </message>
    <message>
      <source>now {name}</source>
      <translation>сейчас {name}</translation>
    </message>
    <message>
      <source>p. {page}</source>
      <translation>с. {page}</translation>
    </message>
    <message>
      <source>passed</source>
      <translation>принята</translation>
    </message>
    <message>
      <source>prime</source>
      <translation>штрих</translation>
    </message>
    <message>
      <source>probably no errors left</source>
      <translation>ошибок, вероятно, не осталось</translation>
    </message>
    <message>
      <source>sans-serif</source>
      <translation>рубленый</translation>
    </message>
    <message>
      <source>script</source>
      <translation>рукоп.</translation>
    </message>
    <message>
      <source>there is no page {page}: the pages are 1 to {last}</source>
      <translation>Страницы {page} нет: есть страницы с 1 по {last}</translation>
    </message>
    <message>
      <source>to review</source>
      <translation>проверить</translation>
    </message>
    <message>
      <source>undone</source>
      <translation>отменено</translation>
    </message>
    <message>
      <source>unread ink</source>
      <translation>пропуски</translation>
    </message>
    <message>
      <source>upright</source>
      <translation>прямой</translation>
    </message>
    <message>
      <source>verified</source>
      <translation>проверено</translation>
    </message>
    <message>
      <source>{count} odd</source>
      <translation>иных: {count}</translation>
    </message>
    <message>
      <source>{done} of {all} verified</source>
      <translation>проверено {done} из {all}</translation>
    </message>
    <message>
      <source>{file} is not a Corrigenda project.</source>
      <translation>{file} — не проект Corrigenda.</translation>
    </message>
    <message>
      <source>{file} is open in another program, and stays as it was.</source>
      <translation>Файл {file} открыт в другой программе и остался прежним.</translation>
    </message>
    <message>
      <source>{file} is written, but TeX stopped at errors. Click one to go to its place.</source>
      <translation>Файл {file} записан, но TeX остановился на ошибках. Щёлкните ошибку, чтобы перейти к ней.</translation>
    </message>
    <message>
      <source>{file} was edited by hand, or is not an export of Corrigenda. Replace it?</source>
      <translation>Файл {file} правили вручную, или он создан не в Corrigenda. Заменить его?</translation>
    </message>
    <message>
      <source>{file}: no such file or folder</source>
      <translation>{file}: нет такого файла или папки</translation>
    </message>
    <message>
      <source>{file}: not a PDF, DjVu, TIFF, PNG or JPEG file</source>
      <translation>{file}: это не PDF, DjVu, TIFF, PNG или JPEG</translation>
    </message>
    <message>
      <source>{file}: the archive holds no images that can be read; unpack it into a folder</source>
      <translation>{file}: в архиве нет изображений, которые можно прочитать; распакуйте его в папку</translation>
    </message>
    <message>
      <source>{file}: the archive is cut off or damaged</source>
      <translation>{file}: архив обрезан или повреждён</translation>
    </message>
    <message>
      <source>{file}: the file is empty</source>
      <translation>{file}: файл пуст</translation>
    </message>
    <message>
      <source>{file}: the folder holds no images, PDF or DjVu files</source>
      <translation>{file}: в папке нет изображений, PDF или DjVu</translation>
    </message>
    <message>
      <source>{name} (read-only)</source>
      <translation>{name} (только чтение)</translation>
    </message>
    <message numerus="yes">
      <source>{n} doubtful words are not checked.</source>
      <translation>
        <numerusform>Не проверено {n} сомнительное слово.</numerusform>
        <numerusform>Не проверено {n} сомнительных слова.</numerusform>
        <numerusform>Не проверено {n} сомнительных слов.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} formulas</source>
      <translation>
        <numerusform>{n} формула</numerusform>
        <numerusform>{n} формулы</numerusform>
        <numerusform>{n} формул</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} formulas are not verified yet.</source>
      <translation>
        <numerusform>{n} формула ещё не проверена.</numerusform>
        <numerusform>{n} формулы ещё не проверены.</numerusform>
        <numerusform>{n} формул ещё не проверено.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} formulas go back to the list of groups.</source>
      <translation>
        <numerusform>{n} формула вернётся в список групп.</numerusform>
        <numerusform>{n} формулы вернутся в список групп.</numerusform>
        <numerusform>{n} формул вернутся в список групп.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} framed glyphs are read otherwise. Enter leaves them so; a digit names all.</source>
      <translation>
        <numerusform>{n} глиф в рамке прочитан иначе. Enter оставит как есть; цифра назовёт все.</numerusform>
        <numerusform>{n} глифа в рамке прочитаны иначе. Enter оставит как есть; цифра назовёт все.</numerusform>
        <numerusform>{n} глифов в рамке прочитаны иначе. Enter оставит как есть; цифра назовёт все.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} groups</source>
      <translation>
        <numerusform>{n} группа</numerusform>
        <numerusform>{n} группы</numerusform>
        <numerusform>{n} групп</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} lines</source>
      <translation>
        <numerusform>{n} строка</numerusform>
        <numerusform>{n} строки</numerusform>
        <numerusform>{n} строк</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} numbers or headings need review.</source>
      <translation>
        <numerusform>{n} номер или заголовок нужно просмотреть.</numerusform>
        <numerusform>{n} номера или заголовка нужно просмотреть.</numerusform>
        <numerusform>{n} номеров или заголовков нужно просмотреть.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} pages are not read yet.</source>
      <translation>
        <numerusform>Ещё не распознана {n} страница.</numerusform>
        <numerusform>Ещё не распознаны {n} страницы.</numerusform>
        <numerusform>Ещё не распознано {n} страниц.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} pieces of unread ink will be left out. Tab goes to them.</source>
      <translation>
        <numerusform>{n} непрочитанное место будет опущено. Tab ведёт к нему.</numerusform>
        <numerusform>{n} непрочитанных места будут опущены. Tab ведёт к ним.</numerusform>
        <numerusform>{n} непрочитанных мест будут опущены. Tab ведёт к ним.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} words</source>
      <translation>
        <numerusform>{n} слово</numerusform>
        <numerusform>{n} слова</numerusform>
        <numerusform>{n} слов</numerusform>
      </translation>
    </message>
    <message>
      <source>{reason} (at character {place})</source>
      <translation>{reason} (знак {place})</translation>
    </message>
    <message>
      <source>{text} closes nothing</source>
      <translation>{text} ничего не закрывает</translation>
    </message>
    <message>
      <source>{text} follows {other}</source>
      <translation>{text} идёт после {other}</translation>
    </message>
    <message>
      <source>{text} is never closed</source>
      <translation>Нет закрывающей пары для {text}</translation>
    </message>
    <message>
      <source>{text} is not allowed in a formula</source>
      <translation>{text} в формуле не допускается</translation>
    </message>
    <message>
      <source>{text} leads nowhere</source>
      <translation>{text} никуда не ведёт</translation>
    </message>
    <message>
      <source>{text} may mean several places</source>
      <translation>{text} может означать несколько мест</translation>
    </message>
    <message>
      <source>{text} stands outside a matrix</source>
      <translation>{text} стоит вне матрицы</translation>
    </message>
    <message>
      <source>“{text}” is not in the printed contents</source>
      <translation>«{text}» нет в печатном оглавлении</translation>
    </message>
    <message>
      <source>“{text}” is “{other}” in the contents</source>
      <translation>«{text}» в оглавлении — «{other}»</translation>
    </message>
    <message>
      <source>“{word}” is not in the book.</source>
      <translation>Слова «{word}» в книге нет.</translation>
    </message>
    <message>
      <source>“{wrong}” becomes “{right}” in all these places. Click those to leave out.</source>
      <translation>«{wrong}» станет «{right}» во всех этих местах. Щёлкните те, которые нужно пропустить.</translation>
    </message>
    <message>
      <source>… continued</source>
      <translation>… продолжение</translation>
    </message>
    <message>
      <source>← and → or a digit change a heading's level. Enter goes to the page.</source>
      <translation>← и → или цифра меняют уровень заголовка. Enter ведёт на страницу.</translation>
    </message>
  </context>
</TS>