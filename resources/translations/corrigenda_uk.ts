<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="uk">
  <context>
    <name>Corrigenda</name>
    <message>
      <source>&amp;About Corrigenda</source>
      <translation>&amp;Про програму</translation>
    </message>
    <message>
      <source>&amp;Accept this block as it is</source>
      <translation>&amp;Прийняти блок як є</translation>
    </message>
    <message>
      <source>&amp;Add members…</source>
      <translation>&amp;Додати входження…</translation>
    </message>
    <message>
      <source>&amp;Book</source>
      <translation>&amp;Книга</translation>
    </message>
    <message>
      <source>&amp;Close the book</source>
      <translation>&amp;Закрити книгу</translation>
    </message>
    <message>
      <source>&amp;Confirm and go on</source>
      <translation>&amp;Підтвердити й продовжити</translation>
    </message>
    <message>
      <source>&amp;Confirm the sheet</source>
      <translation>&amp;Підтвердити аркуш</translation>
    </message>
    <message>
      <source>&amp;Copy</source>
      <translation>&amp;Копіювати</translation>
    </message>
    <message>
      <source>&amp;Delete</source>
      <translation>&amp;Видалити</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>&amp;Редагування</translation>
    </message>
    <message>
      <source>&amp;Edit the word, open the formula, or read the ink</source>
      <translation>&amp;Правити слово, відкрити формулу або прочитати пропуск</translation>
    </message>
    <message>
      <source>&amp;Export…</source>
      <translation>&amp;Експорт…</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>&amp;Файл</translation>
    </message>
    <message>
      <source>&amp;Find</source>
      <translation>&amp;Знайти</translation>
    </message>
    <message>
      <source>&amp;Group</source>
      <translation>&amp;Група</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>&amp;Довідка</translation>
    </message>
    <message>
      <source>&amp;Insert a symbol after it…</source>
      <translation>&amp;Вставити символ після…</translation>
    </message>
    <message>
      <source>&amp;Join with the next formula, or part from it</source>
      <translation>&amp;З’єднати з наступною формулою або відокремити</translation>
    </message>
    <message>
      <source>&amp;Keys</source>
      <translation>&amp;Клавіші</translation>
    </message>
    <message>
      <source>&amp;Language</source>
      <translation>&amp;Мова</translation>
    </message>
    <message>
      <source>&amp;Layout</source>
      <translation>Роз&amp;мітка</translation>
    </message>
    <message>
      <source>&amp;Learn from decisions</source>
      <translation>&amp;Навчатися на рішеннях</translation>
    </message>
    <message>
      <source>&amp;Leave out the framed glyphs</source>
      <translation>&amp;Пропустити гліфи в рамках</translation>
    </message>
    <message>
      <source>&amp;Open a scan or a project…</source>
      <translation>&amp;Відкрити скан або проєкт…</translation>
    </message>
    <message>
      <source>&amp;Open the formula</source>
      <translation>&amp;Відкрити формулу</translation>
    </message>
    <message>
      <source>&amp;Open this scan's formula</source>
      <translation>&amp;Відкрити формулу цього скану</translation>
    </message>
    <message>
      <source>&amp;Outline</source>
      <translation>&amp;Структура</translation>
    </message>
    <message>
      <source>&amp;Page</source>
      <translation>&amp;Сторінка</translation>
    </message>
    <message>
      <source>&amp;Quit</source>
      <translation>Ви&amp;йти</translation>
    </message>
    <message>
      <source>&amp;Read the page again…</source>
      <translation>Розпізнати сторінку &amp;знову…</translation>
    </message>
    <message>
      <source>&amp;Recent projects</source>
      <translation>&amp;Нещодавні проєкти</translation>
    </message>
    <message>
      <source>&amp;Redo</source>
      <translation>&amp;Повторити</translation>
    </message>
    <message>
      <source>&amp;Refresh the groups</source>
      <translation>&amp;Оновити групи</translation>
    </message>
    <message>
      <source>&amp;Remove the selected members</source>
      <translation>Ви&amp;лучити вибрані входження</translation>
    </message>
    <message>
      <source>&amp;Retype the TeX</source>
      <translation>Набрати TeX &amp;заново</translation>
    </message>
    <message>
      <source>&amp;Save what was learned…</source>
      <translation>&amp;Зберегти вивчене…</translation>
    </message>
    <message>
      <source>&amp;Settle as read</source>
      <translation>&amp;Прийняти як прочитано</translation>
    </message>
    <message>
      <source>&amp;Sheet</source>
      <translation>&amp;Аркуш</translation>
    </message>
    <message>
      <source>&amp;Table</source>
      <translation>&amp;Таблиця</translation>
    </message>
    <message>
      <source>&amp;Theme</source>
      <translation>&amp;Тема</translation>
    </message>
    <message>
      <source>&amp;Undo</source>
      <translation>&amp;Скасувати</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>&amp;Вигляд</translation>
    </message>
    <message>
      <source>90° anticlockwise</source>
      <translation>90° проти годинникової стрілки</translation>
    </message>
    <message>
      <source>90° clockwise</source>
      <translation>90° за годинниковою стрілкою</translation>
    </message>
    <message>
      <source>A &amp;word or a command…</source>
      <translation>С&amp;лово або команда…</translation>
    </message>
    <message>
      <source>A PDF needs TeX Live or MiKTeX</source>
      <translation>Для PDF потрібен TeX Live або MiKTeX</translation>
    </message>
    <message>
      <source>A block of this kind has no level.</source>
      <translation>Блок цього виду не має рівня.</translation>
    </message>
    <message>
      <source>A block of this kind is no part of a statement or proof.</source>
      <translation>Блок цього виду не входить до твердження чи доведення.</translation>
    </message>
    <message>
      <source>A caption belongs to a figure, a listing or a table.</source>
      <translation>Підпис стосується рисунка, лістингу або таблиці.</translation>
    </message>
    <message numerus="yes">
      <source>A digit picks the symbol in {n} formulas; a letter finds any other.</source>
      <translation>
        <numerusform>Цифра вибирає символ у {n} формулі; літера знайде будь-який інший.</numerusform>
        <numerusform>Цифра вибирає символ у {n} формулах; літера знайде будь-який інший.</numerusform>
        <numerusform>Цифра вибирає символ у {n} формулах; літера знайде будь-який інший.</numerusform>
      </translation>
    </message>
    <message>
      <source>A dollar sign has no mate. Type \$ for the sign itself.</source>
      <translation>Знак долара не має пари. Сам знак набирають як \$.</translation>
    </message>
    <message>
      <source>A formula broken over two lines</source>
      <translation>Формула з перенесенням на інший рядок</translation>
    </message>
    <message>
      <source>A formula needs at least one symbol</source>
      <translation>У формулі має бути хоча б один символ</translation>
    </message>
    <message>
      <source>A formula splits only before a symbol on its main line.</source>
      <translation>Формулу можна розділити лише перед символом основного рядка.</translation>
    </message>
    <message>
      <source>A letter, a name or TeX: x, alpha, \le, arrow</source>
      <translation>Літера, назва або TeX: x, альфа, \le, стрілка</translation>
    </message>
    <message>
      <source>A new edge goes inside a row or a column.</source>
      <translation>Нова межа має проходити всередині рядка або стовпця.</translation>
    </message>
    <message>
      <source>A note's mark stands in the text of the same page.</source>
      <translation>Знак виноски стоїть у тексті тієї самої сторінки.</translation>
    </message>
    <message>
      <source>A script needs a symbol beside it</source>
      <translation>Індексові потрібен символ поруч</translation>
    </message>
    <message>
      <source>A second {text} on one symbol needs braces</source>
      <translation>Для другого {text} біля одного символу потрібні фігурні дужки</translation>
    </message>
    <message>
      <source>A slashed circle</source>
      <translation>Перекреслене коло</translation>
    </message>
    <message>
      <source>A slashed zero</source>
      <translation>Перекреслений нуль</translation>
    </message>
    <message>
      <source>A table is not split. Draw a box round each part instead.</source>
      <translation>Таблиця не ділиться. Обведіть рамкою кожну її частину.</translation>
    </message>
    <message>
      <source>A&amp;pply what another volume taught…</source>
      <translation>Застосувати &amp;вивчене на іншому томі…</translation>
    </message>
    <message>
      <source>About Corrigenda</source>
      <translation>Про програму Corrigenda</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Додати</translation>
    </message>
    <message>
      <source>Add to the group</source>
      <translation>Додати до групи</translation>
    </message>
    <message>
      <source>Added to the group</source>
      <translation>Додано до групи</translation>
    </message>
    <message>
      <source>Add…</source>
      <translation>Додати…</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Усі</translation>
    </message>
    <message>
      <source>All &amp;glyphs like this one</source>
      <translation>Усі такі &amp;гліфи</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Усі файли</translation>
    </message>
    <message>
      <source>All, or for example 1-3, 7, 9-</source>
      <translation>Усі або, наприклад, 1-3, 7, 9-</translation>
    </message>
    <message numerus="yes">
      <source>Also changed {n} formulas</source>
      <translation>
        <numerusform>Також змінилася {n} формула</numerusform>
        <numerusform>Також змінилися {n} формули</numerusform>
        <numerusform>Також змінилося {n} формул</numerusform>
      </translation>
    </message>
    <message>
      <source>Also make a PDF</source>
      <translation>Створити також PDF</translation>
    </message>
    <message>
      <source>Alternative {number}</source>
      <translation>Варіант {number}</translation>
    </message>
    <message>
      <source>An argument is missing</source>
      <translation>Бракує аргументу</translation>
    </message>
    <message>
      <source>An edge cannot pass its neighbour.</source>
      <translation>Межа не може зайти за сусідню.</translation>
    </message>
    <message>
      <source>An equation's number is not part of its formula</source>
      <translation>Номер рівняння не входить до формули</translation>
    </message>
    <message>
      <source>An outer edge can be moved, but not removed.</source>
      <translation>Зовнішню межу можна зсунути, але не вилучити.</translation>
    </message>
    <message>
      <source>Another &amp;symbol…</source>
      <translation>Інший &amp;символ…</translation>
    </message>
    <message>
      <source>Another symbol</source>
      <translation>Інший символ</translation>
    </message>
    <message>
      <source>Another symbol…</source>
      <translation>Інший символ…</translation>
    </message>
    <message>
      <source>Apply a profile</source>
      <translation>Застосувати профіль</translation>
    </message>
    <message>
      <source>Applying the profile…</source>
      <translation>Застосовується профіль…</translation>
    </message>
    <message>
      <source>As it is</source>
      <translation>Як є</translation>
    </message>
    <message>
      <source>As the book prints it</source>
      <translation>Як у книжці</translation>
    </message>
    <message>
      <source>As the system</source>
      <translation>Як у системі</translation>
    </message>
    <message>
      <source>Ask the model</source>
      <translation>Запитати модель</translation>
    </message>
    <message>
      <source>Asking the server…</source>
      <translation>Запит до сервера…</translation>
    </message>
    <message>
      <source>At the left</source>
      <translation>Ліворуч</translation>
    </message>
    <message>
      <source>At the right</source>
      <translation>Праворуч</translation>
    </message>
    <message>
      <source>Attach likely &amp;members</source>
      <translation>Приєднувати &amp;ймовірні входження</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Автоматично</translation>
    </message>
    <message>
      <source>Back to the formula</source>
      <translation>Назад до формули</translation>
    </message>
    <message>
      <source>Back to the page</source>
      <translation>Назад до сторінки</translation>
    </message>
    <message>
      <source>Begin a new block at this &amp;line</source>
      <translation>Почати з цього рядка новий &amp;блок</translation>
    </message>
    <message>
      <source>Begin a new column here</source>
      <translation>Почати тут новий стовпець</translation>
    </message>
    <message>
      <source>Begin a new row here</source>
      <translation>Почати тут новий рядок</translation>
    </message>
    <message>
      <source>Beside the sign</source>
      <translation>Збоку від знака</translation>
    </message>
    <message>
      <source>Bloc&amp;k</source>
      <translation>&amp;Блок</translation>
    </message>
    <message>
      <source>Block accepted</source>
      <translation>Блок прийнято</translation>
    </message>
    <message>
      <source>Block deleted</source>
      <translation>Блок вилучено</translation>
    </message>
    <message>
      <source>Block made</source>
      <translation>Блок створено</translation>
    </message>
    <message>
      <source>Block moved</source>
      <translation>Блок переміщено</translation>
    </message>
    <message>
      <source>Block split</source>
      <translation>Блок розділено</translation>
    </message>
    <message>
      <source>Blocks</source>
      <translation>Блоки</translation>
    </message>
    <message>
      <source>Blocks joined</source>
      <translation>Блоки з’єднано</translation>
    </message>
    <message>
      <source>Bold</source>
      <translation>Напівжирний</translation>
    </message>
    <message>
      <source>Both</source>
      <translation>Обидва</translation>
    </message>
    <message>
      <source>Broken formula joined or parted</source>
      <translation>Половини формули з’єднано або розділено</translation>
    </message>
    <message>
      <source>Browse…</source>
      <translation>Огляд…</translation>
    </message>
    <message>
      <source>Built in, or an ONNX file</source>
      <translation>Вбудований або файл ONNX</translation>
    </message>
    <message>
      <source>By edges, for faint print</source>
      <translation>За контурами, для блідого друку</translation>
    </message>
    <message>
      <source>Calligraphic</source>
      <translation>Каліграфічні</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Скасувати</translation>
    </message>
    <message>
      <source>Caption</source>
      <translation>Підпис</translation>
    </message>
    <message>
      <source>Caption tied</source>
      <translation>Підпис прив’язано</translation>
    </message>
    <message>
      <source>Changing the formulas…</source>
      <translation>Формули змінюються…</translation>
    </message>
    <message>
      <source>Chapter</source>
      <translation>Розділ</translation>
    </message>
    <message>
      <source>Choose</source>
      <translation>Вибрати</translation>
    </message>
    <message>
      <source>Choose a block</source>
      <translation>Вибрати блок</translation>
    </message>
    <message>
      <source>Cleaning</source>
      <translation>Очищення</translation>
    </message>
    <message>
      <source>Cleaning…</source>
      <translation>Очищення…</translation>
    </message>
    <message>
      <source>Click a scan below to leave it out.</source>
      <translation>Клацніть скан унизу, щоб пропустити його.</translation>
    </message>
    <message>
      <source>Click a scan to leave it a formula.</source>
      <translation>Клацніть скан, щоб він залишився формулою.</translation>
    </message>
    <message>
      <source>Click a word or a symbol. Tab goes to the next doubt; ↑ and ↓ choose a block.</source>
      <translation>Клацніть слово або символ. Tab веде до наступного сумніву; ↑ і ↓ вибирають блок.</translation>
    </message>
    <message>
      <source>Click its figure or table.</source>
      <translation>Клацніть його рисунок або таблицю.</translation>
    </message>
    <message>
      <source>Click its mark in the text.</source>
      <translation>Клацніть її знак у тексті.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Закрити</translation>
    </message>
    <message>
      <source>Commonest confusions</source>
      <translation>Часті помилки</translation>
    </message>
    <message>
      <source>Comparing the glyphs of the whole book…</source>
      <translation>Порівнюються гліфи всієї книги…</translation>
    </message>
    <message>
      <source>Con&amp;firm what is in view, and read on</source>
      <translation>Підтвер&amp;дити видиме й читати далі</translation>
    </message>
    <message>
      <source>Confirm</source>
      <translation>Підтвердити</translation>
    </message>
    <message>
      <source>Confirm in view: {what}</source>
      <translation>Підтвердити на екрані: {what}</translation>
    </message>
    <message numerus="yes">
      <source>Confirm in {n} places</source>
      <translation>
        <numerusform>Підтвердити в {n} місці</numerusform>
        <numerusform>Підтвердити в {n} місцях</numerusform>
        <numerusform>Підтвердити в {n} місцях</numerusform>
      </translation>
    </message>
    <message>
      <source>Confirm what is in view, and read on</source>
      <translation>Підтвердити видиме й читати далі</translation>
    </message>
    <message numerus="yes">
      <source>Confirm {n} formulas</source>
      <translation>
        <numerusform>Підтвердити {n} формулу</numerusform>
        <numerusform>Підтвердити {n} формули</numerusform>
        <numerusform>Підтвердити {n} формул</numerusform>
      </translation>
    </message>
    <message>
      <source>Confirm, or correct to what was typed</source>
      <translation>Підтвердити або виправити на набране</translation>
    </message>
    <message>
      <source>Confirmed</source>
      <translation>Підтверджено</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>Зміст</translation>
    </message>
    <message>
      <source>Copied.</source>
      <translation>Скопійовано.</translation>
    </message>
    <message>
      <source>Copy as LaTeX</source>
      <translation>Копіювати як LaTeX</translation>
    </message>
    <message>
      <source>Copy as MathML</source>
      <translation>Копіювати як MathML</translation>
    </message>
    <message>
      <source>Correct</source>
      <translation>Виправити</translation>
    </message>
    <message numerus="yes">
      <source>Correct in {n} places</source>
      <translation>
        <numerusform>Виправити в {n} місці</numerusform>
        <numerusform>Виправити в {n} місцях</numerusform>
        <numerusform>Виправити в {n} місцях</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>Correct {n} formulas</source>
      <translation>
        <numerusform>Виправити {n} формулу</numerusform>
        <numerusform>Виправити {n} формули</numerusform>
        <numerusform>Виправити {n} формул</numerusform>
      </translation>
    </message>
    <message>
      <source>Corrected</source>
      <translation>Виправлено</translation>
    </message>
    <message>
      <source>Corrected alike</source>
      <translation>Виправлено так само</translation>
    </message>
    <message>
      <source>Cut two-page spreads in two</source>
      <translation>Ділити розвороти на сторінки</translation>
    </message>
    <message>
      <source>Cyrillic</source>
      <translation>кирил.</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>Темна</translation>
    </message>
    <message>
      <source>Decide for the rest</source>
      <translation>Ухвалити рішення для решти</translation>
    </message>
    <message>
      <source>Declarations</source>
      <translation>Оголошення</translation>
    </message>
    <message>
      <source>Declare</source>
      <translation>Оголосити</translation>
    </message>
    <message>
      <source>Delete as blots</source>
      <translation>Видалити як плями</translation>
    </message>
    <message>
      <source>Delete the symbol</source>
      <translation>Видалити символ</translation>
    </message>
    <message>
      <source>Depth {depth}</source>
      <translation>Глибина {depth}</translation>
    </message>
    <message>
      <source>Display</source>
      <translation>Виносна</translation>
    </message>
    <message>
      <source>Doubtful</source>
      <translation>Сумнівні</translation>
    </message>
    <message>
      <source>Doubtful words</source>
      <translation>Сумнівних слів</translation>
    </message>
    <message>
      <source>Draw a &amp;box</source>
      <translation>&amp;Обвести</translation>
    </message>
    <message>
      <source>Draw a box; so does dragging with Shift</source>
      <translation>Обвести рамкою; можна й мишею із Shift</translation>
    </message>
    <message>
      <source>Draw each symbol under its ink</source>
      <translation>Ставити кожен символ під його гліфом</translation>
    </message>
    <message>
      <source>Drop a PDF, a DjVu, images or a folder here</source>
      <translation>Перетягніть сюди PDF, DjVu, зображення або теку</translation>
    </message>
    <message>
      <source>Each print on the sheet becomes this. The book's own commands may be used.</source>
      <translation>Цим стане кожен відбиток на аркуші. Можна вживати власні команди книги.</translation>
    </message>
    <message>
      <source>Edit it here</source>
      <translation>Правити на місці</translation>
    </message>
    <message>
      <source>Edit the &amp;TeX</source>
      <translation>Редагувати &amp;TeX</translation>
    </message>
    <message>
      <source>Edit the TeX</source>
      <translation>Редагувати TeX</translation>
    </message>
    <message>
      <source>Edit the word, open the formula, or read the ink</source>
      <translation>Правити слово, відкрити формулу, прочитати пропуск</translation>
    </message>
    <message>
      <source>Editing model</source>
      <translation>Модель-редактор</translation>
    </message>
    <message>
      <source>Emphasis</source>
      <translation>Накреслення</translation>
    </message>
    <message>
      <source>Errors of TeX</source>
      <translation>Помилки TeX</translation>
    </message>
    <message>
      <source>Errors probably left</source>
      <translation>Імовірно, лишилося помилок</translation>
    </message>
    <message>
      <source>Esc drops what you typed.</source>
      <translation>Esc скасовує набране.</translation>
    </message>
    <message>
      <source>Esc leads back to the page.</source>
      <translation>Esc повертає до сторінки.</translation>
    </message>
    <message>
      <source>Every decision is saved as you make it.</source>
      <translation>Кожне рішення зберігається одразу.</translation>
    </message>
    <message>
      <source>Every formula is verified.</source>
      <translation>Усі формули перевірено.</translation>
    </message>
    <message>
      <source>Every formula is verified. Check the prose under Pages, then export.</source>
      <translation>Усі формули перевірено. Вичитайте текст на вкладці «Сторінки» та експортуйте книгу.</translation>
    </message>
    <message>
      <source>Every member is shown before the group is verified.</source>
      <translation>Перед підтвердженням групи буде показано всі входження.</translation>
    </message>
    <message>
      <source>Every number is in sequence, and every reference leads somewhere.</source>
      <translation>Усі номери йдуть по порядку, і кожне посилання має ціль.</translation>
    </message>
    <message>
      <source>Every page has been passed.</source>
      <translation>Усі сторінки прийнято.</translation>
    </message>
    <message>
      <source>Every page is passed.</source>
      <translation>Усі сторінки прийнято.</translation>
    </message>
    <message>
      <source>Everywhere</source>
      <translation>Усюди</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Експорт</translation>
    </message>
    <message>
      <source>Extend the cell downwards</source>
      <translation>Розширити клітинку вниз</translation>
    </message>
    <message>
      <source>Extend the cell to the right</source>
      <translation>Розширити клітинку праворуч</translation>
    </message>
    <message>
      <source>Extent of a statement changed</source>
      <translation>Межі твердження змінено</translation>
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
      <translation>Знайти</translation>
    </message>
    <message>
      <source>Find a formula or a word</source>
      <translation>Знайти формулу або слово</translation>
    </message>
    <message>
      <source>Find a word</source>
      <translation>Знайти слово</translation>
    </message>
    <message>
      <source>Find and re&amp;place…</source>
      <translation>Знайти й &amp;замінити…</translation>
    </message>
    <message>
      <source>Find and replace</source>
      <translation>Знайти й замінити</translation>
    </message>
    <message>
      <source>Find any other symbol</source>
      <translation>Знайти будь-який інший символ</translation>
    </message>
    <message>
      <source>Find by TeX</source>
      <translation>Пошук за TeX</translation>
    </message>
    <message>
      <source>Find the next</source>
      <translation>Знайти наступне</translation>
    </message>
    <message>
      <source>Find, as LaTeX</source>
      <translation>Знайти (LaTeX)</translation>
    </message>
    <message>
      <source>Finding the lines…</source>
      <translation>Пошук рядків…</translation>
    </message>
    <message>
      <source>Finds the ink in the box through the book. You see it all first.</source>
      <translation>Знаходить відбиток із рамки в усій книзі. Спершу ви все побачите.</translation>
    </message>
    <message>
      <source>Finds what reads so, and the same ink however it was read. You see it all first.</source>
      <translation>Знаходить усе, що так прочитано, і такі самі відбитки, хоч як їх прочитано. Спершу ви все побачите.</translation>
    </message>
    <message>
      <source>First symbol</source>
      <translation>Перший символ</translation>
    </message>
    <message>
      <source>Fit the width</source>
      <translation>За шириною</translation>
    </message>
    <message>
      <source>Following the light</source>
      <translation>З огляду на освітлення</translation>
    </message>
    <message>
      <source>Footnote</source>
      <translation>Виноска</translation>
    </message>
    <message>
      <source>Footnote mark</source>
      <translation>Знак виноски</translation>
    </message>
    <message>
      <source>Form</source>
      <translation>Вигляд</translation>
    </message>
    <message>
      <source>Formula deleted</source>
      <translation>Формулу вилучено</translation>
    </message>
    <message>
      <source>Formula split</source>
      <translation>Формулу розділено</translation>
    </message>
    <message>
      <source>Formulas</source>
      <translation>Формули</translation>
    </message>
    <message>
      <source>Formulas joined</source>
      <translation>Формули об’єднано</translation>
    </message>
    <message>
      <source>Formulas verified</source>
      <translation>Перевірено формул</translation>
    </message>
    <message>
      <source>Fragment confirmed</source>
      <translation>Фрагмент підтверджено</translation>
    </message>
    <message>
      <source>Fragment corrected</source>
      <translation>Фрагмент виправлено</translation>
    </message>
    <message>
      <source>Fragments</source>
      <translation>Фрагменти</translation>
    </message>
    <message>
      <source>Fragments shared with other formulas</source>
      <translation>Фрагменти, спільні з іншими формулами</translation>
    </message>
    <message>
      <source>Fraktur</source>
      <translation>готич.</translation>
    </message>
    <message>
      <source>Free software under the MIT licence. It uses Qt under the LGPL.</source>
      <translation>Вільна програма за ліцензією MIT. Використовує Qt за ліцензією LGPL.</translation>
    </message>
    <message>
      <source>From a scanned mathematical book to verified LaTeX</source>
      <translation>Від скану математичної книги до вивіреного LaTeX</translation>
    </message>
    <message>
      <source>Gaussian, for grain</source>
      <translation>Гауссів, від зернистості</translation>
    </message>
    <message>
      <source>Glyphs</source>
      <translation>Гліфи</translation>
    </message>
    <message>
      <source>Glyphs settled</source>
      <translation>Гліфи визначено</translation>
    </message>
    <message>
      <source>Go on reading</source>
      <translation>Продовжити розпізнавання</translation>
    </message>
    <message>
      <source>Go to it</source>
      <translation>Перейти</translation>
    </message>
    <message>
      <source>Go to the &amp;members</source>
      <translation>До &amp;входжень</translation>
    </message>
    <message>
      <source>Go to the &amp;scans</source>
      <translation>До &amp;сканів</translation>
    </message>
    <message>
      <source>Go to the members; Del removes them</source>
      <translation>До входжень; Del вилучає їх</translation>
    </message>
    <message>
      <source>Groups</source>
      <translation>Групи</translation>
    </message>
    <message>
      <source>Groups refreshed</source>
      <translation>Групи оновлено</translation>
    </message>
    <message>
      <source>Groups to look at</source>
      <translation>Лишилося груп</translation>
    </message>
    <message>
      <source>Handwriting, through a model</source>
      <translation>Рукопис, за допомогою моделі</translation>
    </message>
    <message>
      <source>Heading</source>
      <translation>Заголовок</translation>
    </message>
    <message>
      <source>Headings only</source>
      <translation>Лише заголовки</translation>
    </message>
    <message>
      <source>History</source>
      <translation>Історія</translation>
    </message>
    <message>
      <source>Hold Space to flip the scan. Click a wrong symbol, or press Tab.</source>
      <translation>Тримайте пробіл, щоб підмінити скан набором. Клацніть хибний символ або натисніть Tab.</translation>
    </message>
    <message>
      <source>Hold Space to flip the scan. Click what differs, or press Tab.</source>
      <translation>Тримайте пробіл, щоб підмінити скан набором. Клацніть відмінність або натисніть Tab.</translation>
    </message>
    <message>
      <source>Hold it to flip the scan</source>
      <translation>Поки натиснуто, замість скана видно набір</translation>
    </message>
    <message>
      <source>House style</source>
      <translation>Стиль видання</translation>
    </message>
    <message>
      <source>House style…</source>
      <translation>Стиль видання…</translation>
    </message>
    <message>
      <source>Index</source>
      <translation>Покажчик</translation>
    </message>
    <message numerus="yes">
      <source>Indexing the ink: {n} pages left</source>
      <translation>
        <numerusform>Індексування відбитків: залишилася {n} сторінка</numerusform>
        <numerusform>Індексування відбитків: залишилося {n} сторінки</numerusform>
        <numerusform>Індексування відбитків: залишилося {n} сторінок</numerusform>
      </translation>
    </message>
    <message>
      <source>Inequalities</source>
      <translation>Нерівності</translation>
    </message>
    <message>
      <source>Ink dismissed</source>
      <translation>Пропуск відкинуто</translation>
    </message>
    <message>
      <source>Ink read</source>
      <translation>Пропуск прочитано</translation>
    </message>
    <message>
      <source>Insert a symbol</source>
      <translation>Вставити символ</translation>
    </message>
    <message>
      <source>Insert a symbol before it…</source>
      <translation>Вставити символ перед…</translation>
    </message>
    <message>
      <source>It belongs to the statement or proof above</source>
      <translation>Входить до твердження або доведення вище</translation>
    </message>
    <message>
      <source>It reads</source>
      <translation>Текст</translation>
    </message>
    <message>
      <source>It starts a new paragraph</source>
      <translation>Починає новий абзац</translation>
    </message>
    <message>
      <source>Italic</source>
      <translation>Курсив</translation>
    </message>
    <message>
      <source>Its kind, as the Block menu lists them</source>
      <translation>Його вид, як у меню «Блок»</translation>
    </message>
    <message>
      <source>Its level</source>
      <translation>Його рівень</translation>
    </message>
    <message>
      <source>J join</source>
      <translation>J з’єднати</translation>
    </message>
    <message>
      <source>Join or part the halves</source>
      <translation>З’єднати або розділити половини</translation>
    </message>
    <message>
      <source>Join this column with the next</source>
      <translation>З’єднати стовпець із наступним</translation>
    </message>
    <message>
      <source>Join this row with the next</source>
      <translation>З’єднати рядок із наступним</translation>
    </message>
    <message>
      <source>Join with the next block</source>
      <translation>З’єднати з наступним блоком</translation>
    </message>
    <message>
      <source>Keep as a f&amp;igure</source>
      <translation>Залишити &amp;рисунком</translation>
    </message>
    <message>
      <source>Kept as a picture</source>
      <translation>Залишено рисунком</translation>
    </message>
    <message>
      <source>Keys</source>
      <translation>Клавіші</translation>
    </message>
    <message>
      <source>Kind of block</source>
      <translation>Вид блока</translation>
    </message>
    <message>
      <source>Kind of block changed</source>
      <translation>Вид блоку змінено</translation>
    </message>
    <message>
      <source>LaTeX: an edition</source>
      <translation>LaTeX: видання</translation>
    </message>
    <message>
      <source>LaTeX: an edition, with a file for each chapter</source>
      <translation>LaTeX: видання, окремий файл на розділ</translation>
    </message>
    <message>
      <source>LaTeX: plain, as printed</source>
      <translation>LaTeX: простий, як надруковано</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>Мова</translation>
    </message>
    <message>
      <source>Last symbol</source>
      <translation>Останній символ</translation>
    </message>
    <message>
      <source>Leave a scan out, as a click does</source>
      <translation>Пропустити скан, як клацанням</translation>
    </message>
    <message>
      <source>Leave out a run of scans</source>
      <translation>Пропустити кілька поспіль</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Опущено</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Рівень</translation>
    </message>
    <message>
      <source>Level changed</source>
      <translation>Рівень змінено</translation>
    </message>
    <message>
      <source>Level the lines</source>
      <translation>Вирівнювати рядки</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>Світла</translation>
    </message>
    <message>
      <source>Limits of integrals</source>
      <translation>Межі інтегралів</translation>
    </message>
    <message>
      <source>Line detector</source>
      <translation>Детектор рядків</translation>
    </message>
    <message>
      <source>List item</source>
      <translation>Пункт списку</translation>
    </message>
    <message>
      <source>Listing</source>
      <translation>Лістинг</translation>
    </message>
    <message>
      <source>Lower it inside the script</source>
      <translation>Опустити всередині індексу</translation>
    </message>
    <message>
      <source>Lower the level</source>
      <translation>Знизити рівень</translation>
    </message>
    <message>
      <source>Lower the symbol</source>
      <translation>Опустити символ</translation>
    </message>
    <message>
      <source>Make a &amp;table of it</source>
      <translation>Зробити та&amp;блицею</translation>
    </message>
    <message>
      <source>Marginal note</source>
      <translation>На полях</translation>
    </message>
    <message>
      <source>Median, for specks</source>
      <translation>Медіанний, від цяток</translation>
    </message>
    <message>
      <source>Members</source>
      <translation>Входження</translation>
    </message>
    <message>
      <source>Mend</source>
      <translation>Виправити</translation>
    </message>
    <message>
      <source>Mend through the book</source>
      <translation>Виправити в усій книзі</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Модель</translation>
    </message>
    <message>
      <source>Move it earlier</source>
      <translation>Перемістити раніше</translation>
    </message>
    <message>
      <source>Move it earlier or later</source>
      <translation>Перемістити раніше або пізніше</translation>
    </message>
    <message>
      <source>Move it later</source>
      <translation>Перемістити пізніше</translation>
    </message>
    <message>
      <source>N new paragraph</source>
      <translation>N новий абзац</translation>
    </message>
    <message>
      <source>Name the file to write.</source>
      <translation>Укажіть файл для запису.</translation>
    </message>
    <message>
      <source>Name the project.</source>
      <translation>Укажіть назву проєкту.</translation>
    </message>
    <message>
      <source>Name the server and the model.</source>
      <translation>Укажіть сервер і модель.</translation>
    </message>
    <message>
      <source>Nearest group searched</source>
      <translation>Виконано пошук найближчої групи</translation>
    </message>
    <message>
      <source>Next block</source>
      <translation>Наступний блок</translation>
    </message>
    <message>
      <source>Next doubt</source>
      <translation>Наступний сумнів</translation>
    </message>
    <message>
      <source>Next group</source>
      <translation>Наступна група</translation>
    </message>
    <message>
      <source>Next in the list</source>
      <translation>Далі за списком</translation>
    </message>
    <message>
      <source>Next page</source>
      <translation>Наступна сторінка</translation>
    </message>
    <message>
      <source>Next page without a tick</source>
      <translation>Наступна сторінка без позначки</translation>
    </message>
    <message>
      <source>Next symbol</source>
      <translation>Наступний символ</translation>
    </message>
    <message>
      <source>Next word</source>
      <translation>Наступне слово</translation>
    </message>
    <message>
      <source>No block follows this one on its page.</source>
      <translation>За цим блоком на сторінці немає іншого.</translation>
    </message>
    <message>
      <source>No formula follows this one directly on its line.</source>
      <translation>Одразу за цією формулою в рядку немає іншої.</translation>
    </message>
    <message>
      <source>No formula is waiting here. Any that you struck out are under Formulas.</source>
      <translation>Тут формул не лишилося. Викреслені чекають на вкладці «Формули».</translation>
    </message>
    <message>
      <source>No formula matches.</source>
      <translation>Відповідних формул немає.</translation>
    </message>
    <message>
      <source>No glyphs are left to settle.</source>
      <translation>Невизначених гліфів не лишилося.</translation>
    </message>
    <message>
      <source>No heading</source>
      <translation>Не заголовок</translation>
    </message>
    <message>
      <source>No heading, statement, figure or table was found.</source>
      <translation>Заголовків, тверджень, рисунків і таблиць не знайдено.</translation>
    </message>
    <message>
      <source>No other formula resembles this one.</source>
      <translation>Схожих формул немає.</translation>
    </message>
    <message>
      <source>No program on this computer opens {file}</source>
      <translation>На цьому комп’ютері нічим відкрити {file}</translation>
    </message>
    <message>
      <source>No single symbol is in doubt. Check the scripts, and that none is missing.</source>
      <translation>Сумнівних символів немає. Перевірте індекси й чи нічого не пропущено.</translation>
    </message>
    <message>
      <source>No statement or proof stands above this block in its section.</source>
      <translation>У цьому розділі вище блока немає ні твердження, ні доведення.</translation>
    </message>
    <message>
      <source>No such symbol</source>
      <translation>Такого символу немає</translation>
    </message>
    <message>
      <source>No unverified formulas share a fragment.</source>
      <translation>Неперевірені формули не мають спільних фрагментів.</translation>
    </message>
    <message>
      <source>Noise filter</source>
      <translation>Фільтр шуму</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Немає</translation>
    </message>
    <message>
      <source>Note tied</source>
      <translation>Виноску прив’язано</translation>
    </message>
    <message>
      <source>Nothing could be read there. Type it over the question mark.</source>
      <translation>Тут нічого не розпізнано. Наберіть потрібне замість знака питання.</translation>
    </message>
    <message>
      <source>Nothing was found that would change.</source>
      <translation>Не знайдено нічого, що змінилося б.</translation>
    </message>
    <message>
      <source>Nothing was read there.</source>
      <translation>Там нічого не прочитано.</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Номер</translation>
    </message>
    <message>
      <source>Number changed</source>
      <translation>Номер змінено</translation>
    </message>
    <message>
      <source>Numbers of equations</source>
      <translation>Номери формул</translation>
    </message>
    <message>
      <source>Odd ones come first; click any to leave it out. A digit picks another symbol.</source>
      <translation>Незвичні йдуть першими; клацання пропускає гліф. Цифра вибирає інший символ.</translation>
    </message>
    <message>
      <source>One declaration a line. Corrections may use them, and the export keeps them.</source>
      <translation>По одному оголошенню в рядку. Їх можна вживати у виправленнях, і вони потраплять до експорту.</translation>
    </message>
    <message>
      <source>One for the page</source>
      <translation>Один на всю сторінку</translation>
    </message>
    <message>
      <source>One formula: part it</source>
      <translation>Одна формула: розділити</translation>
    </message>
    <message>
      <source>Only a picture's edges can be moved.</source>
      <translation>Рухати можна лише краї рисунка.</translation>
    </message>
    <message>
      <source>Only text can be a caption.</source>
      <translation>Підписом може бути лише текст.</translation>
    </message>
    <message>
      <source>Only text can be a note.</source>
      <translation>Виноскою може бути лише текст.</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Відкрити</translation>
    </message>
    <message>
      <source>Open a &amp;folder of images…</source>
      <translation>Відкрити &amp;теку із зображеннями…</translation>
    </message>
    <message>
      <source>Open a folder…</source>
      <translation>Відкрити теку…</translation>
    </message>
    <message>
      <source>Open a scan or a project…</source>
      <translation>Відкрити скан або проєкт…</translation>
    </message>
    <message>
      <source>Open the &amp;sample</source>
      <translation>Відкрити &amp;приклад</translation>
    </message>
    <message>
      <source>Open the PDF</source>
      <translation>Відкрити PDF</translation>
    </message>
    <message>
      <source>Or go there with the arrows and press Enter.</source>
      <translation>Або дійдіть туди стрілками й натисніть Enter.</translation>
    </message>
    <message>
      <source>Ornate</source>
      <translation>Із завитками</translation>
    </message>
    <message>
      <source>Outline</source>
      <translation>Структура</translation>
    </message>
    <message>
      <source>Over and under</source>
      <translation>Над знаком і під ним</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Огляд</translation>
    </message>
    <message>
      <source>Page</source>
      <translation>Сторінка</translation>
    </message>
    <message>
      <source>Page edited</source>
      <translation>Сторінку змінено</translation>
    </message>
    <message>
      <source>Page of the preview</source>
      <translation>Сторінка попереднього перегляду</translation>
    </message>
    <message>
      <source>Page passed</source>
      <translation>Сторінку прийнято</translation>
    </message>
    <message>
      <source>Page read again</source>
      <translation>Сторінку розпізнано знову</translation>
    </message>
    <message>
      <source>Page {page}</source>
      <translation>Сторінка {page}</translation>
    </message>
    <message>
      <source>Pages</source>
      <translation>Сторінки</translation>
    </message>
    <message>
      <source>Pages passed</source>
      <translation>Сторінок прийнято</translation>
    </message>
    <message>
      <source>Pages read</source>
      <translation>Розпізнано сторінок</translation>
    </message>
    <message>
      <source>Pages that nobody has passed yet: {pages}.</source>
      <translation>Ще ніким не прийняті сторінки: {pages}.</translation>
    </message>
    <message>
      <source>Pages that were not read: {pages}.</source>
      <translation>Нерозпізнані сторінки: {pages}.</translation>
    </message>
    <message>
      <source>Paragraph</source>
      <translation>Абзац</translation>
    </message>
    <message>
      <source>Part</source>
      <translation>Частина</translation>
    </message>
    <message>
      <source>Part the extended cell</source>
      <translation>Розділити розширену клітинку</translation>
    </message>
    <message>
      <source>Pass the page</source>
      <translation>Прийняти сторінку</translation>
    </message>
    <message>
      <source>Pick an alternative</source>
      <translation>Вибрати варіант</translation>
    </message>
    <message>
      <source>Picture</source>
      <translation>Зображення</translation>
    </message>
    <message>
      <source>Picture resized</source>
      <translation>Межі рисунка змінено</translation>
    </message>
    <message>
      <source>Pictures go to this server. Its key, if it needs one, is read from CORRIGENDA_API_KEY.</source>
      <translation>Зображення надсилаються на цей сервер. Ключ, якщо він потрібен, береться з CORRIGENDA_API_KEY.</translation>
    </message>
    <message>
      <source>Preamble</source>
      <translation>Преамбула</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Попередній перегляд</translation>
    </message>
    <message>
      <source>Previous block</source>
      <translation>Попередній блок</translation>
    </message>
    <message>
      <source>Previous doubt</source>
      <translation>Попередній сумнів</translation>
    </message>
    <message>
      <source>Previous group</source>
      <translation>Попередня група</translation>
    </message>
    <message>
      <source>Previous in the list</source>
      <translation>Назад за списком</translation>
    </message>
    <message>
      <source>Previous or next group</source>
      <translation>Попередня або наступна група</translation>
    </message>
    <message>
      <source>Previous or next page</source>
      <translation>Попередня або наступна сторінка</translation>
    </message>
    <message>
      <source>Previous or next symbol</source>
      <translation>Попередній або наступний символ</translation>
    </message>
    <message>
      <source>Previous page</source>
      <translation>Попередня сторінка</translation>
    </message>
    <message>
      <source>Previous symbol</source>
      <translation>Попередній символ</translation>
    </message>
    <message>
      <source>Previous word</source>
      <translation>Попереднє слово</translation>
    </message>
    <message>
      <source>Print, on this computer</source>
      <translation>Друк, на цьому комп’ютері</translation>
    </message>
    <message>
      <source>Profile applied</source>
      <translation>Профіль застосовано</translation>
    </message>
    <message>
      <source>Profiles</source>
      <translation>Профілі</translation>
    </message>
    <message>
      <source>Project</source>
      <translation>Проєкт</translation>
    </message>
    <message>
      <source>Projects</source>
      <translation>Проєкти</translation>
    </message>
    <message>
      <source>Proof</source>
      <translation>Доведення</translation>
    </message>
    <message>
      <source>Punctuation</source>
      <translation>Знак після</translation>
    </message>
    <message>
      <source>Punctuation changed</source>
      <translation>Розділовий знак змінено</translation>
    </message>
    <message>
      <source>Raise it inside the script</source>
      <translation>Підняти всередині індексу</translation>
    </message>
    <message>
      <source>Raise or lower the symbol</source>
      <translation>Підняти або опустити символ</translation>
    </message>
    <message>
      <source>Raise the level</source>
      <translation>Підвищити рівень</translation>
    </message>
    <message>
      <source>Raise the symbol</source>
      <translation>Підняти символ</translation>
    </message>
    <message>
      <source>Read</source>
      <translation>Розпізнати</translation>
    </message>
    <message>
      <source>Read as &amp;prose</source>
      <translation>Розпізнати як &amp;текст</translation>
    </message>
    <message>
      <source>Read as a &amp;formula</source>
      <translation>Розпізнати як &amp;формулу</translation>
    </message>
    <message>
      <source>Read as a formula</source>
      <translation>Прочитано як формулу</translation>
    </message>
    <message>
      <source>Read as prose</source>
      <translation>Прочитано як текст</translation>
    </message>
    <message>
      <source>Read on</source>
      <translation>Читати далі</translation>
    </message>
    <message>
      <source>Read page {page} again</source>
      <translation>Розпізнати сторінку {page} знову</translation>
    </message>
    <message>
      <source>Read the ink into the formula</source>
      <translation>Прочитати пропуск у формулу</translation>
    </message>
    <message>
      <source>Read {done} of {all} pages</source>
      <translation>Розпізнано сторінок: {done} з {all}</translation>
    </message>
    <message>
      <source>Read {name}</source>
      <translation>Розпізнати {name}</translation>
    </message>
    <message>
      <source>Reading is finished.</source>
      <translation>Розпізнавання завершено.</translation>
    </message>
    <message>
      <source>Reading the outline…</source>
      <translation>Складається структура…</translation>
    </message>
    <message>
      <source>Reading updated</source>
      <translation>Прочитання оновлено</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Розпізнавання…</translation>
    </message>
    <message>
      <source>Recent projects</source>
      <translation>Нещодавні проєкти</translation>
    </message>
    <message>
      <source>Recognised text</source>
      <translation>Розпізнаний текст</translation>
    </message>
    <message>
      <source>Redone</source>
      <translation>Повторено</translation>
    </message>
    <message>
      <source>Reference</source>
      <translation>Джерело</translation>
    </message>
    <message>
      <source>Refreshing the groups…</source>
      <translation>Оновлення груп…</translation>
    </message>
    <message>
      <source>Regroup after each &amp;action</source>
      <translation>Перегруповувати після кожної &amp;дії</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Вилучити</translation>
    </message>
    <message>
      <source>Remove black edges</source>
      <translation>Прибирати чорні краї</translation>
    </message>
    <message>
      <source>Remove dust</source>
      <translation>Прибирати пил</translation>
    </message>
    <message>
      <source>Remove show-through</source>
      <translation>Прибирати просвічування</translation>
    </message>
    <message>
      <source>Removed from the group</source>
      <translation>Вилучено з групи</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>Замінити</translation>
    </message>
    <message>
      <source>Replace this ink through the &amp;book…</source>
      <translation>Замінити цей відбиток в усій &amp;книзі…</translation>
    </message>
    <message>
      <source>Replace with</source>
      <translation>Замінити на</translation>
    </message>
    <message>
      <source>Retype the TeX</source>
      <translation>Набрати TeX заново</translation>
    </message>
    <message>
      <source>Retype the formula or the cell</source>
      <translation>Набрати формулу або клітинку заново</translation>
    </message>
    <message>
      <source>Rotation</source>
      <translation>Поворот</translation>
    </message>
    <message>
      <source>Rules above the row</source>
      <translation>Лінійки над рядком</translation>
    </message>
    <message>
      <source>Rules below the row</source>
      <translation>Лінійки під рядком</translation>
    </message>
    <message>
      <source>Rules left of the column</source>
      <translation>Лінійки ліворуч від стовпця</translation>
    </message>
    <message>
      <source>Rules right of the column</source>
      <translation>Лінійки праворуч від стовпця</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>Зберегти</translation>
    </message>
    <message>
      <source>Save the profile</source>
      <translation>Зберегти профіль</translation>
    </message>
    <message>
      <source>Saved as {file}.</source>
      <translation>Збережено: {file}.</translation>
    </message>
    <message>
      <source>Scan and rendering</source>
      <translation>Скан і набір</translation>
    </message>
    <message>
      <source>Scan of the page</source>
      <translation>Скан сторінки</translation>
    </message>
    <message>
      <source>Scans</source>
      <translation>Скани</translation>
    </message>
    <message>
      <source>Scans and projects</source>
      <translation>Скани та проєкти</translation>
    </message>
    <message>
      <source>Script capitals</source>
      <translation>Рукописні великі літери</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>Пошук</translation>
    </message>
    <message>
      <source>Search for this member's group</source>
      <translation>Знайти групу для цього входження</translation>
    </message>
    <message>
      <source>Searching the book…</source>
      <translation>Пошук у книзі…</translation>
    </message>
    <message>
      <source>Second opinion</source>
      <translation>Друга думка</translation>
    </message>
    <message>
      <source>Second opinion kept</source>
      <translation>Другу думку збережено</translation>
    </message>
    <message>
      <source>Second opinion…</source>
      <translation>Друга думка…</translation>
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
      <translation>Затвердити {count} з {all} як {name}</translation>
    </message>
    <message numerus="yes">
      <source>Settle {n} glyphs as {name}</source>
      <translation>
        <numerusform>Вважати {n} гліф символом {name}</numerusform>
        <numerusform>Вважати {n} гліфи символом {name}</numerusform>
        <numerusform>Вважати {n} гліфів символом {name}</numerusform>
      </translation>
    </message>
    <message>
      <source>Shapes of glyphs</source>
      <translation>Форми гліфів</translation>
    </message>
    <message>
      <source>Sheets</source>
      <translation>Аркуші</translation>
    </message>
    <message>
      <source>Show all fragments</source>
      <translation>Усі фрагменти</translation>
    </message>
    <message>
      <source>Show every weight</source>
      <translation>Показувати всі ваги</translation>
    </message>
    <message>
      <source>Show on the &amp;page</source>
      <translation>Показати на &amp;сторінці</translation>
    </message>
    <message>
      <source>Show the folder</source>
      <translation>Показати теку</translation>
    </message>
    <message>
      <source>Show the folder of the &amp;log</source>
      <translation>Показати теку &amp;журналу</translation>
    </message>
    <message>
      <source>Show them</source>
      <translation>Показати їх</translation>
    </message>
    <message>
      <source>Show {count} more</source>
      <translation>Показати ще {count}</translation>
    </message>
    <message>
      <source>Small capitals</source>
      <translation>Капітель</translation>
    </message>
    <message>
      <source>Something went wrong in Corrigenda. Every decision you have made is saved. The details are in {file}</source>
      <translation>У Corrigenda стався збій. Усі ваші рішення збережено. Подробиці записано у {file}</translation>
    </message>
    <message>
      <source>Spaced</source>
      <translation>Розрядка</translation>
    </message>
    <message>
      <source>Split before this symbol</source>
      <translation>Розділити перед цим символом</translation>
    </message>
    <message>
      <source>Start of a paragraph changed</source>
      <translation>Початок абзацу змінено</translation>
    </message>
    <message>
      <source>State</source>
      <translation>Стан</translation>
    </message>
    <message>
      <source>Statement</source>
      <translation>Твердження</translation>
    </message>
    <message>
      <source>Subsection</source>
      <translation>Пункт</translation>
    </message>
    <message>
      <source>Subsubsection</source>
      <translation>Підпункт</translation>
    </message>
    <message>
      <source>Sure formulas</source>
      <translation>Надійні формули</translation>
    </message>
    <message>
      <source>Switch the view</source>
      <translation>Перемкнути вкладку</translation>
    </message>
    <message>
      <source>Symbol settled</source>
      <translation>Символ визначено</translation>
    </message>
    <message>
      <source>Symbols</source>
      <translation>Символи</translation>
    </message>
    <message>
      <source>Symbols that you put in place of others will be listed here.</source>
      <translation>Тут з’являться символи, які ви замінили іншими.</translation>
    </message>
    <message>
      <source>Tab passes it over.</source>
      <translation>Tab іде далі, не читаючи.</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Таблиця</translation>
    </message>
    <message>
      <source>Table made</source>
      <translation>Таблицю створено</translation>
    </message>
    <message>
      <source>Table mended</source>
      <translation>Таблицю виправлено</translation>
    </message>
    <message>
      <source>Take its reading as a draft</source>
      <translation>Узяти як чернетку</translation>
    </message>
    <message>
      <source>Take the page's tic&amp;k back</source>
      <translation>Зняти зі сторінки по&amp;значку</translation>
    </message>
    <message>
      <source>TeX is setting the PDF…</source>
      <translation>TeX верстає PDF…</translation>
    </message>
    <message>
      <source>Test the connection</source>
      <translation>Перевірити з’єднання</translation>
    </message>
    <message>
      <source>Text is not joined with a picture.</source>
      <translation>Текст не можна об’єднати з рисунком.</translation>
    </message>
    <message>
      <source>The book's own &amp;commands…</source>
      <translation>Власні &amp;команди книги…</translation>
    </message>
    <message>
      <source>The book's own commands</source>
      <translation>Власні команди книги</translation>
    </message>
    <message>
      <source>The cell would reach outside the table.</source>
      <translation>Клітинка вийшла б за межі таблиці.</translation>
    </message>
    <message>
      <source>The cell's text</source>
      <translation>Текст клітинки</translation>
    </message>
    <message>
      <source>The contents list “{text}”, but no heading was found</source>
      <translation>У змісті є «{text}», але такого заголовка не знайдено</translation>
    </message>
    <message>
      <source>The empty set</source>
      <translation>Порожня множина</translation>
    </message>
    <message>
      <source>The model reads it the same way.</source>
      <translation>Модель читає так само.</translation>
    </message>
    <message>
      <source>The model reads {tex}. Its symbols are now among the alternatives.</source>
      <translation>Модель читає: {tex}. Її символи додано до варіантів.</translation>
    </message>
    <message>
      <source>The nearest come first. Select those that are this same formula; they take its reading.</source>
      <translation>Найближчі йдуть першими. Виберіть ті, де надруковано цю саму формулу: вони дістануть її прочитання.</translation>
    </message>
    <message>
      <source>The page around the formula</source>
      <translation>Сторінка навколо формули</translation>
    </message>
    <message>
      <source>The page's TeX</source>
      <translation>TeX сторінки</translation>
    </message>
    <message>
      <source>The project is open for reading only.</source>
      <translation>Проєкт відкрито лише для читання.</translation>
    </message>
    <message>
      <source>The ringed ink was not read. Tab goes to it.</source>
      <translation>Обведене не прочитано. Tab веде до нього.</translation>
    </message>
    <message>
      <source>The same</source>
      <translation>Та сама</translation>
    </message>
    <message>
      <source>The same correction elsewhere</source>
      <translation>Те саме виправлення в інших місцях</translation>
    </message>
    <message numerus="yes">
      <source>The same mistake in {n} more?</source>
      <translation>
        <numerusform>Та сама помилка ще в {n} місці?</numerusform>
        <numerusform>Та сама помилка ще в {n} місцях?</numerusform>
        <numerusform>Та сама помилка ще в {n} місцях?</numerusform>
      </translation>
    </message>
    <message>
      <source>The scan has changed since the book was read.</source>
      <translation>Після розпізнавання книги скан змінився.</translation>
    </message>
    <message>
      <source>The selected members are blots…</source>
      <translation>Вибрані входження — плями…</translation>
    </message>
    <message>
      <source>The selected members are prose…</source>
      <translation>Вибрані входження — текст…</translation>
    </message>
    <message>
      <source>The standard one</source>
      <translation>Стандартна</translation>
    </message>
    <message>
      <source>The sure formulas are done, and these are doubtful. Click those that differ.</source>
      <translation>Надійні формули скінчилися, ці сумнівні. Клацніть ті, що відрізняються від скану.</translation>
    </message>
    <message>
      <source>The words</source>
      <translation>Слова</translation>
    </message>
    <message>
      <source>There is no doubt in that direction.</source>
      <translation>У цьому напрямку сумнівів немає.</translation>
    </message>
    <message>
      <source>There is no unread ink there.</source>
      <translation>Там немає пропусків.</translation>
    </message>
    <message>
      <source>These read differently after your decision. They are not verified, and Undo takes them back.</source>
      <translation>Після вашого рішення вони читаються інакше. Їх не перевірено; «Скасувати» поверне все назад.</translation>
    </message>
    <message>
      <source>This block has no text. Have it read as words or a formula first.</source>
      <translation>У цьому блоці немає тексту. Спершу розпізнайте його як текст або формулу.</translation>
    </message>
    <message>
      <source>This book has no formulas.</source>
      <translation>У цій книзі немає формул.</translation>
    </message>
    <message>
      <source>This group has just changed. Please look at it again.</source>
      <translation>Група щойно змінилася. Перегляньте її ще раз.</translation>
    </message>
    <message>
      <source>This ink is, as LaTeX</source>
      <translation>Цей відбиток (LaTeX)</translation>
    </message>
    <message>
      <source>This ink was not read. Enter reads it; Del dismisses it as a blot.</source>
      <translation>Це місце не прочитано. Enter прочитає його; Del відкине як пляму.</translation>
    </message>
    <message>
      <source>This is the last page. Export shows what is left to check.</source>
      <translation>Це остання сторінка. Експорт покаже, що лишилося перевірити.</translation>
    </message>
    <message>
      <source>This page could not be read: {reason}</source>
      <translation>Не вдалося розпізнати сторінку: {reason}</translation>
    </message>
    <message>
      <source>This page has just changed. Please look at it again.</source>
      <translation>Сторінка щойно змінилася. Погляньте на неї ще раз.</translation>
    </message>
    <message>
      <source>This project exists. Its pages and decisions stay, and reading goes on where it stopped.</source>
      <translation>Такий проєкт уже є. Його сторінки й рішення збережуться, а розпізнавання триватиме з місця зупинки.</translation>
    </message>
    <message>
      <source>This shape is</source>
      <translation>Це символ</translation>
    </message>
    <message>
      <source>This symbol is on the line already</source>
      <translation>Цей символ уже стоїть на рядку</translation>
    </message>
    <message>
      <source>Threshold</source>
      <translation>Поріг</translation>
    </message>
    <message>
      <source>Tick taken back</source>
      <translation>Позначку знято</translation>
    </message>
    <message>
      <source>Tie it to its figure or mark…</source>
      <translation>Прив’язати до рисунка або знака виноски…</translation>
    </message>
    <message>
      <source>To review</source>
      <translation>Перевірити</translation>
    </message>
    <message>
      <source>Try the sample</source>
      <translation>Відкрити приклад</translation>
    </message>
    <message>
      <source>Turn into prose</source>
      <translation>Зробити текстом</translation>
    </message>
    <message>
      <source>Two formulas: join them</source>
      <translation>Дві формули: з’єднати</translation>
    </message>
    <message>
      <source>Under each scan is its reading. Click those that differ; the rest are verified.</source>
      <translation>Під кожним сканом його прочитання. Клацніть хибні; решту буде підтверджено.</translation>
    </message>
    <message>
      <source>Under each scan is what it would become. Enter takes those that are ticked. A click strikes one out or ticks it; Ctrl+A ticks all.</source>
      <translation>Під кожним сканом — те, чим він стане. Enter приймає позначені. Клацання викреслює або позначає; Ctrl+A позначає всі.</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Скасувати</translation>
    </message>
    <message>
      <source>Undone</source>
      <translation>Скасовано</translation>
    </message>
    <message>
      <source>Unknown command {text}</source>
      <translation>Невідома команда {text}</translation>
    </message>
    <message>
      <source>Unknown environment {text}</source>
      <translation>Невідоме оточення {text}</translation>
    </message>
    <message>
      <source>Unknown sign {text}</source>
      <translation>Невідомий знак {text}</translation>
    </message>
    <message>
      <source>Unverified</source>
      <translation>Неперевірені</translation>
    </message>
    <message>
      <source>Update the reading from the members</source>
      <translation>Перерахувати прочитання за входженнями</translation>
    </message>
    <message>
      <source>Upright</source>
      <translation>Прямий</translation>
    </message>
    <message>
      <source>Verified</source>
      <translation>Перевірені</translation>
    </message>
    <message>
      <source>Verified formulas</source>
      <translation>Перевірені формули</translation>
    </message>
    <message>
      <source>Verified formulas stay where their ink is found again. Other pages do not change.</source>
      <translation>Перевірені формули збережуться, якщо знайдуться на тих самих місцях. Інші сторінки не зміняться.</translation>
    </message>
    <message>
      <source>Verified.</source>
      <translation>Перевірено.</translation>
    </message>
    <message>
      <source>Weighted regular expression</source>
      <translation>Зважений регулярний вираз</translation>
    </message>
    <message>
      <source>Weights</source>
      <translation>Ваги</translation>
    </message>
    <message>
      <source>What else changed</source>
      <translation>Що ще змінилося</translation>
    </message>
    <message>
      <source>With these choices the sheet is cut into other pages.</source>
      <translation>З такими налаштуваннями аркуш ділиться на сторінки інакше.</translation>
    </message>
    <message>
      <source>Word</source>
      <translation>Слово</translation>
    </message>
    <message>
      <source>Word mended</source>
      <translation>Слово виправлено</translation>
    </message>
    <message>
      <source>Words, and formulas between $ signs</source>
      <translation>Слова та формули між знаками $</translation>
    </message>
    <message>
      <source>Writing…</source>
      <translation>Записування…</translation>
    </message>
    <message>
      <source>You can begin as soon as the first page is read.</source>
      <translation>Почати можна, щойно буде розпізнано першу сторінку.</translation>
    </message>
    <message>
      <source>Your decisions will be listed here.</source>
      <translation>Тут з’являться ваші рішення.</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>Збільшити</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>Зменшити</translation>
    </message>
    <message>
      <source>a digit: level</source>
      <translation>цифра: рівень</translation>
    </message>
    <message>
      <source>about {minutes} min left</source>
      <translation>лишилося близько {minutes} хв</translation>
    </message>
    <message numerus="yes">
      <source>about {n} errors left</source>
      <translation>
        <numerusform>лишилося близько {n} помилки</numerusform>
        <numerusform>лишилося близько {n} помилок</numerusform>
        <numerusform>лишилося близько {n} помилок</numerusform>
      </translation>
    </message>
    <message>
      <source>alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega arrow integral sum product root infinity equal less greater bold script fraktur tilde dot bracket subset element</source>
      <translation>альфа бета гамма дельта епсилон дзета ета тета йота каппа лямбда мю ню ксі пі ро сигма тау іпсилон фі хі псі омега стрілка інтеграл сума добуток корінь нескінченність дорівнює менше більше жирний рукописний готичний тильда крапка дужка підмножина належить</translation>
    </message>
    <message>
      <source>bold</source>
      <translation>жирний</translation>
    </message>
    <message>
      <source>bold italic</source>
      <translation>жирний курсив</translation>
    </message>
    <message>
      <source>comma</source>
      <translation>кома</translation>
    </message>
    <message>
      <source>comparing the book's glyphs</source>
      <translation>порівнюються гліфи книги</translation>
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
      <translation>сумнів {share}</translation>
    </message>
    <message>
      <source>full stop</source>
      <translation>крапка</translation>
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
      <translation>лишилося менше хвилини</translation>
    </message>
    <message>
      <source>likely</source>
      <translation>імовірно</translation>
    </message>
    <message>
      <source>not read</source>
      <translation>збій</translation>
    </message>
    <message>
      <source>now {name}</source>
      <translation>зараз {name}</translation>
    </message>
    <message>
      <source>p. {page}</source>
      <translation>с. {page}</translation>
    </message>
    <message>
      <source>passed</source>
      <translation>прийнято</translation>
    </message>
    <message>
      <source>prime</source>
      <translation>штрих</translation>
    </message>
    <message>
      <source>probably no errors left</source>
      <translation>помилок, імовірно, не лишилося</translation>
    </message>
    <message>
      <source>sans-serif</source>
      <translation>рублений</translation>
    </message>
    <message>
      <source>script</source>
      <translation>рукоп.</translation>
    </message>
    <message>
      <source>there is no page {page}: the pages are 1 to {last}</source>
      <translation>Сторінки {page} немає: є сторінки з 1 по {last}</translation>
    </message>
    <message>
      <source>to review</source>
      <translation>перевірити</translation>
    </message>
    <message>
      <source>undone</source>
      <translation>скасовано</translation>
    </message>
    <message>
      <source>unread ink</source>
      <translation>пропуски</translation>
    </message>
    <message>
      <source>upright</source>
      <translation>прямий</translation>
    </message>
    <message>
      <source>verified</source>
      <translation>перевірено</translation>
    </message>
    <message>
      <source>{count} odd</source>
      <translation>інших: {count}</translation>
    </message>
    <message>
      <source>{done} of {all} verified</source>
      <translation>перевірено {done} з {all}</translation>
    </message>
    <message>
      <source>{file} is not a Corrigenda project.</source>
      <translation>{file} — не проєкт Corrigenda.</translation>
    </message>
    <message>
      <source>{file} is open in another program, and stays as it was.</source>
      <translation>Файл {file} відкрито в іншій програмі, тож він лишився без змін.</translation>
    </message>
    <message>
      <source>{file} is written, but TeX stopped at errors. Click one to go to its place.</source>
      <translation>Файл {file} записано, але TeX зупинився на помилках. Клацніть помилку, щоб перейти до неї.</translation>
    </message>
    <message>
      <source>{file} was edited by hand, or is not an export of Corrigenda. Replace it?</source>
      <translation>Файл {file} редагували вручну, або його створено не в Corrigenda. Замінити його?</translation>
    </message>
    <message>
      <source>{file}: no such file or folder</source>
      <translation>{file}: немає такого файлу чи теки</translation>
    </message>
    <message>
      <source>{file}: not a PDF, DjVu, TIFF, PNG or JPEG file</source>
      <translation>{file}: це не PDF, DjVu, TIFF, PNG чи JPEG</translation>
    </message>
    <message>
      <source>{file}: the archive holds no images that can be read; unpack it into a folder</source>
      <translation>{file}: в архіві немає зображень, які можна прочитати; розпакуйте його в теку</translation>
    </message>
    <message>
      <source>{file}: the archive is cut off or damaged</source>
      <translation>{file}: архів обрізано або пошкоджено</translation>
    </message>
    <message>
      <source>{file}: the file is empty</source>
      <translation>{file}: файл порожній</translation>
    </message>
    <message>
      <source>{file}: the folder holds no images, PDF or DjVu files</source>
      <translation>{file}: у теці немає зображень, PDF чи DjVu</translation>
    </message>
    <message>
      <source>{name} (read-only)</source>
      <translation>{name} (лише читання)</translation>
    </message>
    <message numerus="yes">
      <source>{n} doubtful words are not checked.</source>
      <translation>
        <numerusform>Не перевірено {n} сумнівне слово.</numerusform>
        <numerusform>Не перевірено {n} сумнівні слова.</numerusform>
        <numerusform>Не перевірено {n} сумнівних слів.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} formulas</source>
      <translation>
        <numerusform>{n} формула</numerusform>
        <numerusform>{n} формули</numerusform>
        <numerusform>{n} формул</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} formulas are not verified yet.</source>
      <translation>
        <numerusform>{n} формулу ще не перевірено.</numerusform>
        <numerusform>{n} формули ще не перевірено.</numerusform>
        <numerusform>{n} формул ще не перевірено.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} formulas go back to the list of groups.</source>
      <translation>
        <numerusform>{n} формула повернеться до списку груп.</numerusform>
        <numerusform>{n} формули повернуться до списку груп.</numerusform>
        <numerusform>{n} формул повернуться до списку груп.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} framed glyphs are read otherwise. Enter leaves them so; a digit names all.</source>
      <translation>
        <numerusform>{n} гліф у рамці прочитано інакше. Enter залишить як є; цифра назве всі.</numerusform>
        <numerusform>{n} гліфи в рамці прочитано інакше. Enter залишить як є; цифра назве всі.</numerusform>
        <numerusform>{n} гліфів у рамці прочитано інакше. Enter залишить як є; цифра назве всі.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} groups</source>
      <translation>
        <numerusform>{n} група</numerusform>
        <numerusform>{n} групи</numerusform>
        <numerusform>{n} груп</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} lines</source>
      <translation>
        <numerusform>{n} рядок</numerusform>
        <numerusform>{n} рядки</numerusform>
        <numerusform>{n} рядків</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} numbers or headings need review.</source>
      <translation>
        <numerusform>{n} номер або заголовок треба переглянути.</numerusform>
        <numerusform>{n} номери або заголовки треба переглянути.</numerusform>
        <numerusform>{n} номерів або заголовків треба переглянути.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} pages are not read yet.</source>
      <translation>
        <numerusform>Ще не розпізнано {n} сторінку.</numerusform>
        <numerusform>Ще не розпізнано {n} сторінки.</numerusform>
        <numerusform>Ще не розпізнано {n} сторінок.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} pieces of unread ink will be left out. Tab goes to them.</source>
      <translation>
        <numerusform>{n} непрочитане місце буде опущено. Tab веде до нього.</numerusform>
        <numerusform>{n} непрочитані місця буде опущено. Tab веде до них.</numerusform>
        <numerusform>{n} непрочитаних місць буде опущено. Tab веде до них.</numerusform>
      </translation>
    </message>
    <message numerus="yes">
      <source>{n} words</source>
      <translation>
        <numerusform>{n} слово</numerusform>
        <numerusform>{n} слова</numerusform>
        <numerusform>{n} слів</numerusform>
      </translation>
    </message>
    <message>
      <source>{reason} (at character {place})</source>
      <translation>{reason} (знак {place})</translation>
    </message>
    <message>
      <source>{text} closes nothing</source>
      <translation>{text} нічого не закриває</translation>
    </message>
    <message>
      <source>{text} follows {other}</source>
      <translation>{text} іде після {other}</translation>
    </message>
    <message>
      <source>{text} is never closed</source>
      <translation>Немає закривної пари для {text}</translation>
    </message>
    <message>
      <source>{text} is not allowed in a formula</source>
      <translation>{text} у формулі не допускається</translation>
    </message>
    <message>
      <source>{text} leads nowhere</source>
      <translation>{text} нікуди не веде</translation>
    </message>
    <message>
      <source>{text} may mean several places</source>
      <translation>{text} може означати кілька місць</translation>
    </message>
    <message>
      <source>{text} stands outside a matrix</source>
      <translation>{text} стоїть поза матрицею</translation>
    </message>
    <message>
      <source>“{text}” is not in the printed contents</source>
      <translation>«{text}» немає в друкованому змісті</translation>
    </message>
    <message>
      <source>“{text}” is “{other}” in the contents</source>
      <translation>«{text}» у змісті — «{other}»</translation>
    </message>
    <message>
      <source>“{word}” is not in the book.</source>
      <translation>Слова «{word}» у книзі немає.</translation>
    </message>
    <message>
      <source>“{wrong}” becomes “{right}” in all these places. Click those to leave out.</source>
      <translation>«{wrong}» стане «{right}» в усіх цих місцях. Клацніть ті, які слід пропустити.</translation>
    </message>
    <message>
      <source>… continued</source>
      <translation>… продовження</translation>
    </message>
    <message>
      <source>← and → or a digit change a heading's level. Enter goes to the page.</source>
      <translation>← і → або цифра змінюють рівень заголовка. Enter веде на сторінку.</translation>
    </message>
  </context>
</TS>