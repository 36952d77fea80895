<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated. No native speaker has read it. -->
<TS version="2.1" language="es" sourcelanguage="en">
<context>
    <name>isofield</name>
    <message>
        <source>(1 − T) L² ∇⁴z − T ∇²z = 0 between the readings, with L a quarter of their usual gap</source>
        <translation>(1 − T) L² ∇⁴z − T ∇²z = 0 entre las lecturas, con L un cuarto de su separación habitual</translation>
    </message>
    <message>
        <source>-1 is none, 0 a constant, 1 a plane and 2 a quadratic. Empty: the least that the kernel needs, and at least a constant.</source>
        <translation>-1 es ninguno, 0 una constante, 1 un plano y 2 una cuadrática. Vacío: el mínimo que necesita el núcleo, y al menos una constante.</translation>
    </message>
    <message>
        <source>0 bends least, and may overshoot between readings. Towards 1 the surface is taut, and peaks only at readings. Empty: chosen from the data.</source>
        <translation>0 da la menor curvatura y puede sobrepasar los valores entre lecturas. Hacia 1 la superficie queda tensa y solo tiene picos en las lecturas. Vacío: se elige a partir de los datos.</translation>
    </message>
    <message>
        <source>0 is perfect, and 0.25 is the toss of a coin.</source>
        <translation>0 es perfecto, y 0.25 es como lanzar una moneda.</translation>
    </message>
    <message>
        <source>0 passes through the stations; more gives a smoother map that may miss them. It is added to the kernel's diagonal, so for thinplate it is in m². Empty: chosen by cross-validation.</source>
        <translation>0 pasa por las estaciones; un valor mayor da un mapa más suave, que puede apartarse de ellas. Se suma a la diagonal del núcleo, así que con thinplate está en m². Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>1 is perfect, and 0 is no better than the mean.</source>
        <translation>1 es perfecto, y 0 no mejora la media.</translation>
    </message>
    <message>
        <source>A GeoTIFF of codes, with their colours and names. Whole codes are kept, and names are numbered from 1 in alphabetical order.</source>
        <translation>Un GeoTIFF de códigos, con sus colores y nombres. Los códigos enteros se conservan, y los nombres se numeran desde 1 en orden alfabético.</translation>
    </message>
    <message>
        <source>A GeoTIFF with a band for each realisation.</source>
        <translation>Un GeoTIFF con una banda por realización.</translation>
    </message>
    <message>
        <source>A GeoTIFF, NetCDF or GRIB with a band for each time.</source>
        <translation>Un GeoTIFF, NetCDF o GRIB con una banda por instante.</translation>
    </message>
    <message>
        <source>A GeoTIFF, or NetCDF if it ends in .nc. Its cross-validation is written beside it, as NAME.cv.json and NAME.cv.csv.</source>
        <translation>Un GeoTIFF, o NetCDF si termina en .nc. Su validación cruzada se escribe al lado, como NAME.cv.json y NAME.cv.csv.</translation>
    </message>
    <message>
        <source>A TIN without creases, for terrain and other smooth fields.</source>
        <translation>Un TIN sin quiebres, para el terreno y otros campos suaves.</translation>
    </message>
    <message>
        <source>A band for each class, named after it. In every cell they sum to 1.</source>
        <translation>Una banda por clase, con su nombre. En cada celda suman 1.</translation>
    </message>
    <message>
        <source>A band for each of QUANTILES: the value that this share of all possible realisations stay below.</source>
        <translation>Una banda por cada uno de QUANTILES: el valor bajo el que queda esa fracción de todas las realizaciones posibles.</translation>
    </message>
    <message>
        <source>A block is a square in a plane, and these stations span too much of the globe for one. Leave BLOCK_SIZE empty, or map a smaller region.</source>
        <translation>Un bloque es un cuadrado en un plano, y estas estaciones abarcan demasiado del globo para un plano. Deje BLOCK_SIZE vacío o interpole una región menor.</translation>
    </message>
    <message>
        <source>A cell of this map is typically off by {of_map}, and most cells by less than twice that. At the stations, the error is {of_stations}.</source>
        <translation>Una celda de este mapa suele desviarse en {of_map}, y la mayoría en menos del doble. En las estaciones, el error es de {of_stations}.</translation>
    </message>
    <message>
        <source>A cell of this map is typically off by {rmse:.3g} (MAP_RMSE).</source>
        <translation>Una celda de este mapa suele errar en {rmse:.3g} (MAP_RMSE).</translation>
    </message>
    <message>
        <source>A cell of {table} seems to hold whole rows, which are not read. Look for a stray quotation mark before “{text}”.</source>
        <translation>Una celda de {table} parece contener filas enteras, que no se leen. Busque una comilla suelta antes de «{text}».</translation>
    </message>
    <message>
        <source>A cell with fewer stations than this within the first radius is NoData, or the background.</source>
        <translation>Una celda con menos estaciones que estas dentro del primer radio queda sin datos, o con el valor de fondo.</translation>
    </message>
    <message>
        <source>A code for no reading.</source>
        <translation>Un código de falta de lectura.</translation>
    </message>
    <message>
        <source>A comparison needs at least four measured readings that are not all the same.</source>
        <translation>Una comparación necesita al menos cuatro lecturas medidas que no sean todas iguales.</translation>
    </message>
    <message>
        <source>A covariate has the same value at every station, so its slope can't be fitted. Remove it, or give LAPSE_RATE.</source>
        <translation>Una covariable tiene el mismo valor en todas las estaciones, así que no se puede ajustar su pendiente. Quítela o indique LAPSE_RATE.</translation>
    </message>
    <message>
        <source>A covariate is left out, since at the stations it is constant or repeats the others.</source>
        <translation>Se omite una covariable, porque en las estaciones es constante o repite a las demás.</translation>
    </message>
    <message>
        <source>A day, month, season (December to February, and so on) or year. normals gives the twelve calendar months, each averaged over the base years.</source>
        <translation>Un día (day), un mes (month), una estación del año (season: de diciembre a febrero, etc.) o un año (year). normals da los doce meses del calendario, cada uno promediado en los años de referencia.</translation>
    </message>
    <message>
        <source>A field such as height. The variogram is of what a straight trend on it leaves.</source>
        <translation>Un campo como la altitud. El variograma es el de los residuos de una tendencia lineal sobre él.</translation>
    </message>
    <message>
        <source>A first guess in the readings' units, such as a forecast, radar or a climatology, which the stations correct. Its own error at the stations is reported beside the map's.</source>
        <translation>Una primera estimación en las unidades de las lecturas, como un pronóstico, un radar o una climatología, que las estaciones corrigen. Su propio error en las estaciones se indica junto al del mapa.</translation>
    </message>
    <message>
        <source>A fixed slope on the first covariate, such as -0.0065 °C a metre. Empty: fitted.</source>
        <translation>Una pendiente fija para la primera covariable, como -0.0065 °C por metro. Vacío: se ajusta.</translation>
    </message>
    <message>
        <source>A gauge with less is dry. Each cell is either 0 or at least this.</source>
        <translation>Un pluviómetro con menos está seco. Cada celda vale 0 o al menos esto.</translation>
    </message>
    <message>
        <source>A grid needs a finite corner, a cell size above 0, and whole numbers of cells above 0.</source>
        <translation>Una cuadrícula necesita una esquina finita, un tamaño de celda mayor que 0 y números enteros de celdas mayores que 0.</translation>
    </message>
    <message>
        <source>A large residual is a faulty reading, a wrong position, or a place unlike its neighbours.</source>
        <translation>Un residuo grande indica una lectura defectuosa, una posición errónea o un lugar distinto de sus vecinos.</translation>
    </message>
    <message>
        <source>A latitude cannot be above 90°, as at {place}: longitude and latitude look swapped. Set X_FIELD to the longitude and Y_FIELD to the latitude, or swap the layer's coordinates.</source>
        <translation>Una latitud no puede superar 90°, como en {place}: la longitud y la latitud parecen intercambiadas. Indique la longitud en X_FIELD y la latitud en Y_FIELD, o intercambie las coordenadas de la capa.</translation>
    </message>
    <message>
        <source>A lattice needs at least 2 rows and 2 columns, and these points lie on one line. Add points, or use idw or nearest.</source>
        <translation>Una malla necesita al menos 2 filas y 2 columnas, y estos puntos están sobre una sola línea. Añada puntos, o use idw o nearest.</translation>
    </message>
    <message>
        <source>A lattice of points with speed and direction, drawn as arrows that fly with the wind.</source>
        <translation>Una malla de puntos con velocidad y dirección, dibujados como flechas que vuelan con el viento.</translation>
    </message>
    <message>
        <source>A lattice of {width:,} by {height:,} lines is too large for one polynomial, which would oscillate without bound (Runge's phenomenon). Use bicubicspline.</source>
        <translation>Una malla de {width:,} por {height:,} líneas es demasiado grande para un solo polinomio, que oscilaría sin límite (fenómeno de Runge). Use bicubicspline.</translation>
    </message>
    <message>
        <source>A layer of points or of lines such as contours, or a table (CSV or spreadsheet) with coordinate columns.</source>
        <translation>Una capa de puntos o de líneas, como curvas de nivel, o una tabla (CSV u hoja de cálculo) con columnas de coordenadas.</translation>
    </message>
    <message>
        <source>A layer's options are source, filter, limit (a whole number) and crs, not {value}.</source>
        <translation>Las opciones de una capa son source, filter, limit (un número entero) y crs, no {value}.</translation>
    </message>
    <message>
        <source>A longer gap stays wholly empty. Empty: any length where neighbours help, and up to 6 steps where none does. For rain, auto then fills unaided only between two zeros.</source>
        <translation>Un hueco más largo queda vacío por completo. Vacío: cualquier duración si las vecinas ayudan, y hasta 6 pasos si ninguna lo hace. Con lluvia, auto solo rellena entonces sin ayuda entre dos ceros.</translation>
    </message>
    <message>
        <source>A map needs a raster in {rasters} for each of {fields}, and there is none for “{field}”. Add it, or ask for PREDICTIONS alone.</source>
        <translation>Un mapa necesita un ráster en {rasters} por cada campo de {fields}, y no hay ninguno para «{field}». Añádalo, o pida solo PREDICTIONS.</translation>
    </message>
    <message>
        <source>A map of classes keeps its names and colours only as a GeoTIFF (.tif).</source>
        <translation>Un mapa de clases solo conserva sus nombres y colores como GeoTIFF (.tif).</translation>
    </message>
    <message>
        <source>A map of the flagged stations</source>
        <translation>Mapa de las estaciones marcadas</translation>
    </message>
    <message>
        <source>A map of the residuals</source>
        <translation>Mapa de los residuos</translation>
    </message>
    <message>
        <source>A map of the stations and the suggested sites</source>
        <translation>Mapa de las estaciones y los sitios sugeridos</translation>
    </message>
    <message>
        <source>A patch through more than {most} stations only oscillates. Lower NEIGHBOURS, or leave it empty.</source>
        <translation>Un parche que pasa por más de {most} estaciones solo oscila. Reduzca NEIGHBOURS o déjelo vacío.</translation>
    </message>
    <message>
        <source>A point layer or a table, at the same points as the stations or others. Empty: the stations' own table, whose rows may lack the value field.</source>
        <translation>Una capa de puntos o una tabla, en los mismos puntos que las estaciones o en otros. Vacío: la tabla de las estaciones, cuyas filas pueden carecer del campo de valores.</translation>
    </message>
    <message>
        <source>A point layer or a table: one row for each reading, or one column for each station.</source>
        <translation>Una capa de puntos o una tabla: una fila por lectura, o una columna por estación.</translation>
    </message>
    <message>
        <source>A point layer, or a table (CSV or spreadsheet) with coordinate columns.</source>
        <translation>Una capa de puntos, o una tabla (CSV u hoja de cálculo) con columnas de coordenadas.</translation>
    </message>
    <message>
        <source>A polynomial in the coordinates to take off first.</source>
        <translation>Un polinomio de las coordenadas que se resta primero.</translation>
    </message>
    <message>
        <source>A quick, robust map that cannot overshoot, at the price of bull's-eyes around the stations.</source>
        <translation>Un mapa rápido y robusto que no rebasa los datos, a costa de «ojos de buey» alrededor de las estaciones.</translation>
    </message>
    <message>
        <source>A raster gives a raster. Name a .tif or .nc file in OUTPUT_RASTER.</source>
        <translation>Un ráster da un ráster. Indique un archivo .tif o .nc en OUTPUT_RASTER.</translation>
    </message>
    <message>
        <source>A raster whose cell centres are the lattice, in place of points.</source>
        <translation>Un ráster cuyos centros de celda forman la malla, en lugar de puntos.</translation>
    </message>
    <message>
        <source>A region has too few stations for this method, and takes the nearest one's value.</source>
        <translation>Una región tiene muy pocas estaciones para este método, y toma el valor de la más cercana.</translation>
    </message>
    <message>
        <source>A regional gradient, or a baseline for other methods to beat.</source>
        <translation>Un gradiente regional, o una referencia que otros métodos deben superar.</translation>
    </message>
    <message>
        <source>A row for each station and step, with filled (0 or 1), fill_method and fill_error. The score is beside it, as NAME.cv.json and NAME.cv.csv.</source>
        <translation>Una fila por estación y paso, con filled (0 o 1), fill_method y fill_error. La evaluación queda al lado, en NOMBRE.cv.json y NOMBRE.cv.csv.</translation>
    </message>
    <message>
        <source>A row for each station and step, with filled (0 or 1), fill_method, fill_error and the original value. The score is beside it, as NAME.cv.json and NAME.cv.csv.</source>
        <translation>Una fila por estación y paso, con filled (0 o 1), fill_method, fill_error y el valor original. La puntuación queda al lado, como NAME.cv.json y NAME.cv.csv.</translation>
    </message>
    <message>
        <source>A row for each zone and date: area, mean, std_error, lower and upper (95%), and total.</source>
        <translation>Una fila por zona y fecha: area, mean, std_error, lower y upper (95 %), y total.</translation>
    </message>
    <message>
        <source>A second layer or table that holds the positions, joined by the station field.</source>
        <translation>Una segunda capa o tabla con las posiciones, unida por el campo de estación.</translation>
    </message>
    <message>
        <source>A smooth bicubic spline on a rectangular mesh, fitted to the stations by weighted least squares. A curvature penalty carries it over empty cells.</source>
        <translation>Un spline bicúbico suave sobre una malla rectangular, ajustado a las estaciones por mínimos cuadrados ponderados. Una penalización de la curvatura lo prolonga sobre las celdas vacías.</translation>
    </message>
    <message>
        <source>A smooth surface made of one kernel around each station and a polynomial. It passes through the stations or, with smoothing, near them. It can go beyond the range of the data, above all in gaps and outside the stations.</source>
        <translation>Una superficie suave formada por un núcleo en torno a cada estación y un polinomio. Pasa por las estaciones o, con suavizado, cerca de ellas. Puede salirse del rango de los datos, sobre todo en los huecos y más allá de las estaciones.</translation>
    </message>
    <message>
        <source>A sound first choice for most measurements, when you also want to know how sure the map is.</source>
        <translation>Una buena primera opción para casi cualquier medición, cuando también se quiere conocer la fiabilidad del mapa.</translation>
    </message>
    <message>
        <source>A spline needs three stations that are not in a line. For these, use idw or ordinarykriging.</source>
        <translation>Un spline necesita tres estaciones no alineadas. Para estas, use idw u ordinarykriging.</translation>
    </message>
    <message>
        <source>A sudden jump that the neighbours don't share.</source>
        <translation>Un salto brusco que las estaciones vecinas no comparten.</translation>
    </message>
    <message>
        <source>A table gives a table. Name it in OUTPUT.</source>
        <translation>Una tabla da una tabla. Indíquela en OUTPUT.</translation>
    </message>
    <message>
        <source>A table must be a path, a DataFrame or a GeoDataFrame, not {kind}.</source>
        <translation>Una tabla debe ser una ruta, un DataFrame o un GeoDataFrame, no {kind}.</translation>
    </message>
    <message>
        <source>A table of direction, np (pairs), dist (their mean distance) and gamma. The model is written beside it, in NAME.cv.json.</source>
        <translation>Una tabla con direction, np (pares), dist (su distancia media) y gamma. El modelo se escribe al lado, en NOMBRE.cv.json.</translation>
    </message>
    <message>
        <source>A table with a row for each method, best first.</source>
        <translation>Una tabla con una fila por método, el mejor primero.</translation>
    </message>
    <message>
        <source>A trend on these is fitted, and added back cell by cell. Cells where one has no data are NoData.</source>
        <translation>Se ajusta una tendencia sobre ellos y se vuelve a sumar celda a celda. Las celdas donde a alguno le faltan datos quedan sin datos.</translation>
    </message>
    <message>
        <source>A trend on these is taken off first.</source>
        <translation>Primero se resta una tendencia sobre ellas.</translation>
    </message>
    <message>
        <source>A year such as 2020, or a date. It is included. Empty: the end of the record.</source>
        <translation>Un año como 2020, o una fecha. Se incluye. Vacío: el final del registro.</translation>
    </message>
    <message>
        <source>APPEND adds dates to a raster. Name the series in OUTPUT.</source>
        <translation>APPEND añade fechas a un ráster. Indique la serie en OUTPUT.</translation>
    </message>
    <message>
        <source>APPEND needs the grid of the series ({old}), and this run has another ({new}). Leave TARGET_CRS, CELL_SIZE, EXTENT and MATCH_RASTER empty to take the series' own.</source>
        <translation>APPEND necesita la malla de la serie ({old}), y esta ejecución tiene otra ({new}). Deje vacíos TARGET_CRS, CELL_SIZE, EXTENT y MATCH_RASTER para tomar la de la serie.</translation>
    </message>
    <message>
        <source>APPEND needs the readings' dates. Set TIME_FIELD.</source>
        <translation>APPEND necesita las fechas de las lecturas. Indique TIME_FIELD.</translation>
    </message>
    <message>
        <source>Above 0, corrections fade away from the stations, and a cluster has no more say than a lone station, which keeps the gaps smooth. 0 is the classical scheme. Empty: 0 if the first pass's radius or σ is given, and else chosen from the data.</source>
        <translation>Por encima de 0, las correcciones se desvanecen lejos de las estaciones y un grupo no pesa más que una estación aislada, lo que mantiene suaves los huecos. 0 es el esquema clásico. Vacío: 0 si se indica el radio o σ de la primera pasada; si no, se elige a partir de los datos.</translation>
    </message>
    <message>
        <source>Above 0, predictions are too high on average.</source>
        <translation>Si es mayor que 0, las predicciones son en promedio demasiado altas.</translation>
    </message>
    <message>
        <source>Above 1, the map has more rain than the gauges.</source>
        <translation>Por encima de 1, el mapa tiene más lluvia que los pluviómetros.</translation>
    </message>
    <message>
        <source>Above 1, the map is wet more often than the gauges.</source>
        <translation>Por encima de 1, en el mapa llueve más a menudo que en los pluviómetros.</translation>
    </message>
    <message>
        <source>Absent rows count as 0: {count:,}.</source>
        <translation>Filas ausentes que cuentan como 0: {count:,}.</translation>
    </message>
    <message>
        <source>Absent stations are restored from their history: {count:,} values. They shape the maps, and are left out of the scores.</source>
        <translation>Las estaciones ausentes se restituyen a partir de su historial: {count:,} valores. Dan forma a los mapas y quedan fuera de las puntuaciones.</translation>
    </message>
    <message>
        <source>Add a point layer, or a table with coordinates, to the project.</source>
        <translation>Añada al proyecto una capa de puntos o una tabla con coordenadas.</translation>
    </message>
    <message>
        <source>Add or remove the accelerator</source>
        <translation>Añadir o quitar el acelerador</translation>
    </message>
    <message>
        <source>Add or remove the accelerator…</source>
        <translation>Añadir o quitar el acelerador…</translation>
    </message>
    <message>
        <source>Add the accelerator…</source>
        <translation>Añadir el acelerador…</translation>
    </message>
    <message>
        <source>Add these dates to the series that the map's file holds, and replace those that it has. The grid is the series' own.</source>
        <translation>Añade estas fechas a la serie que contiene el archivo del mapa, y sustituye las que ya tiene. La malla es la de la serie.</translation>
    </message>
    <message>
        <source>Add to the series</source>
        <translation>Añadir a la serie</translation>
    </message>
    <message>
        <source>Adding Isofield's accelerator</source>
        <translation>Añadiendo el acelerador de Isofield</translation>
    </message>
    <message>
        <source>Adds sites to a network one at a time, each where it most lowers the mean kriging variance, or lays out a new network.</source>
        <translation>Añade sitios a una red de uno en uno, cada cual donde más reduce la varianza media de kriging, o diseña una red nueva.</translation>
    </message>
    <message>
        <source>Aggregate over time</source>
        <translation>Agregar en el tiempo</translation>
    </message>
    <message>
        <source>Aggregated raster</source>
        <translation>Ráster agregado</translation>
    </message>
    <message>
        <source>Aggregated table</source>
        <translation>Tabla agregada</translation>
    </message>
    <message>
        <source>Aggregating needs a raster with several bands that all have dates, and {path} has {dated} among {count}. Name the bands by their dates, as 2020-01-31, or use NetCDF with a time axis.</source>
        <translation>Para agregar hace falta un ráster con varias bandas, todas con fecha, y {path} tiene {dated} de {count}. Nombre las bandas por su fecha, como 2020-01-31, o use NetCDF con un eje de tiempo.</translation>
    </message>
    <message>
        <source>Aggregating needs readings at several times. For a table, set TIME_FIELD.</source>
        <translation>Para agregar hacen falta lecturas en varios instantes. Con una tabla, indique TIME_FIELD.</translation>
    </message>
    <message>
        <source>Akima quintic triangles</source>
        <translation>Triángulos quínticos de Akima</translation>
    </message>
    <message>
        <source>All are scored on the {common:,} of {total:,} readings that every method predicts.</source>
        <translation>Todos se evalúan con las {common:,} lecturas, de {total:,}, que todos los métodos predicen.</translation>
    </message>
    <message>
        <source>All directions</source>
        <translation>Todas las direcciones</translation>
    </message>
    <message>
        <source>All the readings are in one group, so none can be left out. Check GROUP_FIELD.</source>
        <translation>Todas las lecturas están en un solo grupo, así que no se puede excluir ninguno. Revise GROUP_FIELD.</translation>
    </message>
    <message>
        <source>All the readings lie on one side of THRESHOLD. Only a trend on covariates takes a simulated value beyond them, so the chance of crossing it may be understated.</source>
        <translation>Todas las lecturas quedan a un lado de THRESHOLD. Solo una tendencia con covariables lleva un valor simulado más allá de ellas, así que la probabilidad de cruzarlo puede estar subestimada.</translation>
    </message>
    <message>
        <source>All the usable readings are at one place, and a map needs at least two. Check the coordinates, and any selection or filter.</source>
        <translation>Todas las lecturas utilizables están en un mismo lugar, y un mapa necesita al menos dos. Revise las coordenadas y cualquier selección o filtro.</translation>
    </message>
    <message>
        <source>All the values, from {low:g} to {high:g}, lie on one side of THRESHOLD, so the probability is the same everywhere.</source>
        <translation>Todos los valores, de {low:g} a {high:g}, quedan del mismo lado de THRESHOLD, así que la probabilidad es igual en todas partes.</translation>
    </message>
    <message>
        <source>All {count} stations lie on one straight line (they are collinear), so they make no triangle. Add a station off that line, or use idw or nearest.</source>
        <translation>Las {count} estaciones están sobre una recta (son colineales), así que no forman ningún triángulo. Añada una estación fuera de esa recta, o use idw o nearest.</translation>
    </message>
    <message>
        <source>Also give the share of each zone's area where the value exceeds this.</source>
        <translation>Da también la fracción del área de cada zona donde el valor supera este.</translation>
    </message>
    <message>
        <source>An absent row means</source>
        <translation>Una fila ausente significa</translation>
    </message>
    <message>
        <source>Anisotropy ratio</source>
        <translation>Razón de anisotropía</translation>
    </message>
    <message>
        <source>Anomaly</source>
        <translation>Anomalía</translation>
    </message>
    <message>
        <source>Another run changed the series meanwhile, so nothing is added. Run again.</source>
        <translation>Otra ejecución cambió la serie mientras tanto, así que no se añade nada. Vuelva a ejecutar.</translation>
    </message>
    <message>
        <source>Any raster of values, with one band or a band for each date.</source>
        <translation>Cualquier ráster de valores, con una banda o una por fecha.</translation>
    </message>
    <message>
        <source>Approximates Barnes analysis by spreading the stations onto a lattice and blurring it with boxes. The cost grows with stations plus cells. It reports how far it is from exact Barnes.</source>
        <translation>Aproxima el análisis de Barnes repartiendo las estaciones en una malla y suavizándola con filtros de caja. El costo crece con la suma de estaciones y celdas. Informa de cuánto difiere del Barnes exacto.</translation>
    </message>
    <message>
        <source>Arrows</source>
        <translation>Flechas</translation>
    </message>
    <message>
        <source>As its name says, {field} is counted towards the west or south.</source>
        <translation>Como indica su nombre, {field} se cuenta hacia el oeste o el sur.</translation>
    </message>
    <message>
        <source>Ask for OUTPUT_ERROR to see where the map is least sure.</source>
        <translation>Pida OUTPUT_ERROR para ver dónde es menos seguro el mapa.</translation>
    </message>
    <message>
        <source>At the first and last reading, natural has no curvature, clamped has no slope, and notaknot continues the next cubic.</source>
        <translation>En la primera y la última lectura, natural tiene curvatura nula, clamped tiene pendiente nula y notaknot prolonga la cúbica contigua.</translation>
    </message>
    <message>
        <source>At the lattice's edges: natural has no curvature, clamped has no slope, and notaknot carries one cubic over the last two cells, which is the most accurate for smooth fields.</source>
        <translation>En los bordes de la malla: natural tiene curvatura nula, clamped tiene pendiente nula y notaknot extiende una sola cúbica sobre las dos últimas celdas, lo más exacto para campos suaves.</translation>
    </message>
    <message>
        <source>At {count} places across the map, Fast Barnes differs from exact Barnes by {rmse} (root mean square), and by {largest} at most.</source>
        <translation>En {count} lugares del mapa, el Barnes rápido difiere del exacto en {rmse} (media cuadrática), y en {largest} como máximo.</translation>
    </message>
    <message>
        <source>Automatic fit</source>
        <translation>Ajuste automático</translation>
    </message>
    <message>
        <source>Automatic interpolation</source>
        <translation>Interpolación automática</translation>
    </message>
    <message>
        <source>BACKGROUND is not used, since it doesn't clearly help to predict the stations. Check its dates and its CRS. To use it all the same, set BACKGROUND_MODE.</source>
        <translation>No se usa BACKGROUND, pues no ayuda claramente a predecir las estaciones. Revise sus fechas y su SRC. Para usarlo de todos modos, indique BACKGROUND_MODE.</translation>
    </message>
    <message>
        <source>BACKGROUND_MODE=ratio is for amounts, such as rain, which are never negative. Use difference or drift.</source>
        <translation>BACKGROUND_MODE=ratio es para cantidades que nunca son negativas, como la lluvia. Use difference o drift.</translation>
    </message>
    <message>
        <source>BARRIERS lies far from the map, and changes nothing. Check its CRS.</source>
        <translation>BARRIERS está lejos del mapa y no cambia nada. Revise su SRC.</translation>
    </message>
    <message>
        <source>BASE_START and BASE_END are ignored without ANOMALY or normals.</source>
        <translation>BASE_START y BASE_END se ignoran sin ANOMALY ni normales.</translation>
    </message>
    <message>
        <source>BREAKLINES need Z values, and {table} has none. Add them with Set Z value.</source>
        <translation>BREAKLINES necesita valores Z, y {table} no los tiene. Añádalos con Establecer valor Z.</translation>
    </message>
    <message>
        <source>Background raster</source>
        <translation>Ráster de fondo</translation>
    </message>
    <message>
        <source>Bands come either from TIME_FIELD or from EXTRA_FIELDS. Clear one, and run once for each field.</source>
        <translation>Las bandas proceden de TIME_FIELD o de EXTRA_FIELDS, no de ambos. Vacíe uno y ejecute una vez por cada campo.</translation>
    </message>
    <message>
        <source>Bands of the rasters</source>
        <translation>Bandas de los rásteres</translation>
    </message>
    <message>
        <source>Barnes analysis</source>
        <translation>Análisis de Barnes</translation>
    </message>
    <message>
        <source>Barnes and Cressman</source>
        <translation>Barnes y Cressman</translation>
    </message>
    <message>
        <source>Barriers</source>
        <translation>Barreras</translation>
    </message>
    <message>
        <source>Barriers cut all of ZONES off from the stations.</source>
        <translation>Las barreras separan todo ZONES de las estaciones.</translation>
    </message>
    <message>
        <source>Barriers cut {share:.1%} of the area off from every station, and it is NoData.</source>
        <translation>Las barreras separan el {share:.1%} del área de todas las estaciones, y queda sin datos.</translation>
    </message>
    <message>
        <source>Barriers need a plane, and the stations span too much of the globe. Map a smaller area.</source>
        <translation>Las barreras necesitan un plano, y las estaciones abarcan demasiado del globo. Haga el mapa de un área menor.</translation>
    </message>
    <message>
        <source>Barriers part the stations into {count} regions, each mapped from its own.</source>
        <translation>Las barreras dividen las estaciones en {count} regiones, y cada una se interpola con las suyas.</translation>
    </message>
    <message>
        <source>Beats the mean</source>
        <translation>Supera a la media</translation>
    </message>
    <message>
        <source>Before filling gaps or mapping readings that nobody has checked.</source>
        <translation>Antes de rellenar huecos o de interpolar lecturas que nadie ha revisado.</translation>
    </message>
    <message>
        <source>Below MINIMUM or above MAXIMUM, or negative rain.</source>
        <translation>Por debajo de MINIMUM o por encima de MAXIMUM, o lluvia negativa.</translation>
    </message>
    <message>
        <source>Bends a thin elastic plate through the readings. Tension keeps it from overshooting between them. Beyond the readings it levels off.</source>
        <translation>Curva una placa elástica delgada que pasa por las lecturas. La tensión evita que se dispare entre ellas. Más allá de las lecturas se aplana.</translation>
    </message>
    <message>
        <source>Beyond its height, the terrain didn't help to predict the stations.</source>
        <translation>Aparte de su altura, el terreno no ayudó a predecir las estaciones.</translation>
    </message>
    <message>
        <source>Beyond its height, this is how far the terrain typically moves the value at a station.</source>
        <translation>Aparte de su altura, esto es lo que el terreno suele mover el valor en una estación.</translation>
    </message>
    <message>
        <source>Bias</source>
        <translation>Sesgo</translation>
    </message>
    <message>
        <source>Bicubic</source>
        <translation>Bicúbica</translation>
    </message>
    <message>
        <source>Bicubic spline</source>
        <translation>Spline bicúbico</translation>
    </message>
    <message>
        <source>Bilinear</source>
        <translation>Bilineal</translation>
    </message>
    <message>
        <source>Block size</source>
        <translation>Tamaño del bloque</translation>
    </message>
    <message>
        <source>Blue methods can't be told from the winner. Grey ones are worse by more than noise.</source>
        <translation>Los métodos en azul no se distinguen del ganador. Los grises son peores, más allá del ruido.</translation>
    </message>
    <message>
        <source>Both orders occur in {field}: the day is first in “{one}” (row {one_row}), and the month in “{other}” (row {other_row}). No DATE_ORDER reads them all rightly. Write the dates in one order, best as 2020-03-31.</source>
        <translation>En {field} aparecen ambos órdenes: el día va primero en «{one}» (fila {one_row}), y el mes en «{other}» (fila {other_row}). Ningún DATE_ORDER las lee todas bien. Escriba las fechas en un solo orden, mejor como 2020-03-31.</translation>
    </message>
    <message>
        <source>Breaklines</source>
        <translation>Líneas de ruptura</translation>
    </message>
    <message>
        <source>Breaklines run so nearly on top of each other that only one is followed ({count} segments). Remove the repeats.</source>
        <translation>Hay líneas de ruptura casi superpuestas, y solo se sigue una ({count} segmentos). Elimine las repetidas.</translation>
    </message>
    <message>
        <source>Brier score</source>
        <translation>Puntuación de Brier</translation>
    </message>
    <message>
        <source>Bézier</source>
        <translation>Bézier</translation>
    </message>
    <message>
        <source>Bézier surface</source>
        <translation>Superficie de Bézier</translation>
    </message>
    <message>
        <source>CELL_SIZE is {cell:g} {unit}, not degrees, which makes a very large map. For cells in degrees, set TARGET_CRS to the stations' own.</source>
        <translation>CELL_SIZE es {cell:g} {unit}, no grados, lo que da un mapa muy grande. Para celdas en grados, indique en TARGET_CRS el SRC de las estaciones.</translation>
    </message>
    <message>
        <source>CELL_SIZE is {cell:g}, but it is in the units of the map's CRS, which are {unit}, and the whole map is only {span:.4g} across. A size such as {size:g} would suit it.</source>
        <translation>CELL_SIZE es {cell:g}, pero va en las unidades del SRC del mapa, que son {unit}, y el mapa entero solo mide {span:.4g} de ancho. Un tamaño como {size:g} sería adecuado.</translation>
    </message>
    <message>
        <source>CRS of the coordinates</source>
        <translation>SRC de las coordenadas</translation>
    </message>
    <message>
        <source>CRS of the later map</source>
        <translation>SRC del futuro mapa</translation>
    </message>
    <message>
        <source>CRS of the map</source>
        <translation>SRC del mapa</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Cancelled. Earlier outputs are as they were.</source>
        <translation>Cancelado. Las salidas anteriores quedan como estaban.</translation>
    </message>
    <message>
        <source>Candidate</source>
        <translation>Candidato</translation>
    </message>
    <message>
        <source>Catchments</source>
        <translation>Cuencas</translation>
    </message>
    <message>
        <source>Catmull-Rom</source>
        <translation>Catmull-Rom</translation>
    </message>
    <message>
        <source>Cell size</source>
        <translation>Tamaño de celda</translation>
    </message>
    <message>
        <source>Cell size (map units)</source>
        <translation>Tamaño de celda (unidades del mapa)</translation>
    </message>
    <message>
        <source>Cells are exactly this size. Empty: a round size that suits the extent and the stations.</source>
        <translation>Las celdas tienen exactamente este tamaño. Vacío: un tamaño redondo adecuado a la extensión y a las estaciones.</translation>
    </message>
    <message>
        <source>Cells beyond the method's reach, or without a covariate, are NoData.</source>
        <translation>Las celdas fuera del alcance del método, o sin covariable, quedan sin datos.</translation>
    </message>
    <message>
        <source>Cells clipped to MINIMUM or MAXIMUM: {count:,}.</source>
        <translation>Celdas limitadas a MINIMUM o MAXIMUM: {count:,}.</translation>
    </message>
    <message>
        <source>Cells further than this from every station are NoData.</source>
        <translation>Las celdas a más de esta distancia de todas las estaciones quedan sin datos.</translation>
    </message>
    <message>
        <source>Cells outside these polygons are NoData. Stations outside them still count.</source>
        <translation>Las celdas fuera de estos polígonos quedan sin datos. Las estaciones de fuera siguen contando.</translation>
    </message>
    <message>
        <source>Chance of rain</source>
        <translation>Probabilidad de lluvia</translation>
    </message>
    <message>
        <source>Check stations</source>
        <translation>Revisar estaciones</translation>
    </message>
    <message>
        <source>Check that the disk is not full, or choose another place.</source>
        <translation>Compruebe que el disco no esté lleno, o elija otra ubicación.</translation>
    </message>
    <message>
        <source>Check the worst stations, listed below, for a faulty reading or position.</source>
        <translation>Revise las peores estaciones, listadas más abajo, por si hay una lectura o una posición errónea.</translation>
    </message>
    <message>
        <source>Check, fill and map a series</source>
        <translation>Revisar, rellenar e interpolar una serie</translation>
    </message>
    <message>
        <source>Checked</source>
        <translation>Revisadas</translation>
    </message>
    <message>
        <source>Checked readings</source>
        <translation>Lecturas revisadas</translation>
    </message>
    <message>
        <source>Checks and fills several years of daily readings, and turns them into each month's departure from its normal. It maps every month, draws the isolines, and gives each catchment's mean with its error. For rain, choose sum and percent. Give the maps a name that ends in .nc to get NetCDF.</source>
        <translation>Revisa y rellena varios años de lecturas diarias y las convierte en la desviación de cada mes respecto de su normal. Genera el mapa de cada mes, traza las isolíneas y da la media de cada cuenca con su error. Para la lluvia, elija sum y percent. Dé a los mapas un nombre terminado en .nc para obtener NetCDF.</translation>
    </message>
    <message>
        <source>Choices, by name: {choices}.</source>
        <translation>Opciones, por nombre: {choices}.</translation>
    </message>
    <message>
        <source>Choose another name or folder.</source>
        <translation>Elija otro nombre u otra carpeta.</translation>
    </message>
    <message>
        <source>Choose another name, folder or format.</source>
        <translation>Elija otro nombre, carpeta o formato.</translation>
    </message>
    <message>
        <source>Choose empty parameters once for the series, or for each date. auto is once for the dates of a time field, and apart for more value fields.</source>
        <translation>Elige los parámetros vacíos una vez para toda la serie, o para cada fecha. auto lo hace una vez para las fechas de un campo de tiempo, y por separado para los campos de valor adicionales.</translation>
    </message>
    <message>
        <source>Choose the stations first, or type the field's name.</source>
        <translation>Elija primero las estaciones, o escriba el nombre del campo.</translation>
    </message>
    <message>
        <source>Choose the value field.</source>
        <translation>Elija el campo de valor.</translation>
    </message>
    <message>
        <source>Chosen for {band}: {chosen}. The sidecar has every band's.</source>
        <translation>Elegido para {band}: {chosen}. El archivo auxiliar tiene lo de cada banda.</translation>
    </message>
    <message>
        <source>Chosen from the data: {chosen}.</source>
        <translation>Elegido a partir de los datos: {chosen}.</translation>
    </message>
    <message>
        <source>Class</source>
        <translation>Clase</translation>
    </message>
    <message>
        <source>Class field</source>
        <translation>Campo de clases</translation>
    </message>
    <message>
        <source>Class rasters, such as soil or land cover</source>
        <translation>Rásteres de clases, como suelo o cobertura</translation>
    </message>
    <message>
        <source>Classes and codes, Thiessen means of rainfall, or a baseline for other methods.</source>
        <translation>Clases y códigos, medias de lluvia de Thiessen, o una referencia para otros métodos.</translation>
    </message>
    <message>
        <source>Clip INPUT_RASTER to the area that you need, or use GDAL's Warp for so large a raster.</source>
        <translation>Recorte INPUT_RASTER al área que necesita, o use Warp de GDAL para un ráster tan grande.</translation>
    </message>
    <message>
        <source>Clip the lattice to the area that you need, or use delaunay.</source>
        <translation>Recorte la malla al área que necesita, o use delaunay.</translation>
    </message>
    <message>
        <source>Close QGIS, start OSGeo4W Setup, choose Advanced Install, and under Libs select: {names}</source>
        <translation>Cierre QGIS, abra OSGeo4W Setup, elija Advanced Install y, en Libs, seleccione: {names}</translation>
    </message>
    <message>
        <source>Clough–Tocher cubic triangles</source>
        <translation>Triángulos cúbicos de Clough–Tocher</translation>
    </message>
    <message>
        <source>Code</source>
        <translation>Código</translation>
    </message>
    <message>
        <source>Codes for no reading</source>
        <translation>Códigos de dato faltante</translation>
    </message>
    <message>
        <source>Codes separated by spaces or semicolons, or none. Empty: -999, -999.9, -9999 and -99999, where they lie far outside the other values.</source>
        <translation>Códigos separados por espacios o punto y coma, o none. Vacío: -999, -999.9, -9999 y -99999, cuando quedan muy lejos de los demás valores.</translation>
    </message>
    <message>
        <source>Cokriging</source>
        <translation>Cokriging</translation>
    </message>
    <message>
        <source>Colorado boundary</source>
        <translation>Límite de Colorado</translation>
    </message>
    <message>
        <source>Colorado elevation</source>
        <translation>Elevación de Colorado</translation>
    </message>
    <message>
        <source>Colorado monthly readings</source>
        <translation>Lecturas mensuales de Colorado</translation>
    </message>
    <message>
        <source>Colorado sample</source>
        <translation>Ejemplo de Colorado</translation>
    </message>
    <message>
        <source>Colorado stations</source>
        <translation>Estaciones de Colorado</translation>
    </message>
    <message>
        <source>Compare methods</source>
        <translation>Comparar métodos</translation>
    </message>
    <message>
        <source>Compiling for this computer. It takes a few seconds, the first time only.</source>
        <translation>Compilando para este equipo. Tarda unos segundos, solo la primera vez.</translation>
    </message>
    <message>
        <source>Complex Lagrange</source>
        <translation>Lagrange complejo</translation>
    </message>
    <message>
        <source>Confusion matrix</source>
        <translation>Matriz de confusión</translation>
    </message>
    <message>
        <source>Contact with the Dask scheduler at {address} was lost: {reason}</source>
        <translation>Se perdió el contacto con el planificador de Dask en {address}: {reason}</translation>
    </message>
    <message>
        <source>Contours</source>
        <translation>Isolíneas</translation>
    </message>
    <message>
        <source>Contours, rivers or shores. How densely they were digitised doesn't count.</source>
        <translation>Curvas de nivel, ríos u orillas. No influye la densidad con que se digitalizaron.</translation>
    </message>
    <message>
        <source>Contours, spot heights or soundings</source>
        <translation>Curvas de nivel, cotas o sondeos</translation>
    </message>
    <message>
        <source>Convergence factor γ</source>
        <translation>Factor de convergencia γ</translation>
    </message>
    <message>
        <source>Convolutions</source>
        <translation>Convoluciones</translation>
    </message>
    <message>
        <source>Coordinates in {source} cannot be converted to {target}. Give all inputs and TARGET_CRS in CRSs that are tied to the Earth, or all in the same one.</source>
        <translation>Las coordenadas en {source} no se pueden convertir a {target}. Indique todas las entradas y TARGET_CRS en SRC ligados a la Tierra, o todos en el mismo.</translation>
    </message>
    <message>
        <source>Correction</source>
        <translation>Corrección</translation>
    </message>
    <message>
        <source>Correlation</source>
        <translation>Correlación</translation>
    </message>
    <message>
        <source>Covariate</source>
        <translation>Covariable</translation>
    </message>
    <message>
        <source>Covariate field</source>
        <translation>Campo de covariable</translation>
    </message>
    <message>
        <source>Covariate rasters, such as a DEM</source>
        <translation>Rásteres de covariables, como un DEM</translation>
    </message>
    <message>
        <source>Coverage</source>
        <translation>Cobertura</translation>
    </message>
    <message>
        <source>Cressman analysis</source>
        <translation>Análisis de Cressman</translation>
    </message>
    <message>
        <source>Cuts each Delaunay triangle in three and lays a cubic over each part, from slopes that are estimated around each station. The map passes through every station and has no creases; peaks and hollows may go a little beyond the stations' values. It is NoData outside the stations' convex hull.</source>
        <translation>Divide en tres cada triángulo de Delaunay y ajusta una cúbica a cada parte, con pendientes estimadas en torno a cada estación. El mapa pasa por todas las estaciones y no tiene quiebres; las cimas y hondonadas pueden rebasar un poco los valores de las estaciones. Queda sin datos fuera de la envolvente convexa de las estaciones.</translation>
    </message>
    <message>
        <source>DEGREE={degree} needs at least {needed} stations, and there are {count}. Lower it, or leave it empty.</source>
        <translation>DEGREE={degree} necesita al menos {needed} estaciones, y hay {count}. Redúzcalo o déjelo vacío.</translation>
    </message>
    <message>
        <source>DEGREE_FORMAT is {form}, but {value:.10g} in row {row} of {table} would have over 60 minutes or seconds. Correct it, or choose another form.</source>
        <translation>DEGREE_FORMAT es {form}, pero {value:.10g} en la fila {row} de {table} tendría más de 60 minutos o segundos. Corríjalo o elija otra forma.</translation>
    </message>
    <message>
        <source>DEM</source>
        <translation>DEM</translation>
    </message>
    <message>
        <source>DESIGN=variance adds to a network. Give its stations as INPUT, or choose another DESIGN.</source>
        <translation>DESIGN=variance amplía una red. Indique sus estaciones en INPUT o elija otro DESIGN.</translation>
    </message>
    <message>
        <source>DESIGN=variance places at most {most:,} sites. Lower COUNT, or use halton.</source>
        <translation>DESIGN=variance ubica como máximo {most:,} sitios. Reduzca COUNT o use halton.</translation>
    </message>
    <message>
        <source>DIRECTIONS is “{text}”, but must be a number of directions up to {limit}, or a list of different bearings such as 0 45 90 135.</source>
        <translation>DIRECTIONS es «{text}», pero debe ser un número de direcciones, hasta {limit}, o una lista de acimuts distintos, como 0 45 90 135.</translation>
    </message>
    <message>
        <source>DTM</source>
        <translation>MDT</translation>
    </message>
    <message>
        <source>Daily readings</source>
        <translation>Lecturas diarias</translation>
    </message>
    <message>
        <source>Damping ε</source>
        <translation>Amortiguamiento ε</translation>
    </message>
    <message>
        <source>Dask scheduler</source>
        <translation>Planificador de Dask</translation>
    </message>
    <message>
        <source>Data</source>
        <translation>Datos</translation>
    </message>
    <message>
        <source>Date or field</source>
        <translation>Fecha o campo</translation>
    </message>
    <message>
        <source>Dates added: {added}; replaced: {replaced}. The series now has {count:,}.</source>
        <translation>Fechas añadidas: {added}; sustituidas: {replaced}. La serie tiene ahora {count:,}.</translation>
    </message>
    <message>
        <source>Deal with the warnings first.</source>
        <translation>Atienda primero las advertencias.</translation>
    </message>
    <message>
        <source>Decimal mark</source>
        <translation>Separador decimal</translation>
    </message>
    <message>
        <source>Degree</source>
        <translation>Grado</translation>
    </message>
    <message>
        <source>Degree of the polynomial</source>
        <translation>Grado del polinomio</translation>
    </message>
    <message>
        <source>Degrees on another body than the Earth need a projected TARGET_CRS.</source>
        <translation>Los grados en un cuerpo distinto de la Tierra necesitan un TARGET_CRS proyectado.</translation>
    </message>
    <message>
        <source>Delaunay triangles (TIN)</source>
        <translation>Triángulos de Delaunay (TIN)</translation>
    </message>
    <message>
        <source>Dense, accurate points such as survey heights, or millions of points.</source>
        <translation>Puntos densos y exactos, como las cotas de un levantamiento, o millones de puntos.</translation>
    </message>
    <message>
        <source>Departure from the mean</source>
        <translation>Desviación de la media</translation>
    </message>
    <message>
        <source>Describe the transformed values, as kriging with the same transform needs.</source>
        <translation>Describe los valores transformados, como requiere el kriging con la misma transformación.</translation>
    </message>
    <message>
        <source>Design</source>
        <translation>Diseño</translation>
    </message>
    <message>
        <source>Detection limit</source>
        <translation>Límite de detección</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>Dirección</translation>
    </message>
    <message>
        <source>Direction field</source>
        <translation>Campo de dirección</translation>
    </message>
    <message>
        <source>Direction of the major axis</source>
        <translation>Dirección del eje mayor</translation>
    </message>
    <message>
        <source>Directions</source>
        <translation>Direcciones</translation>
    </message>
    <message>
        <source>Directions beyond 360° ({count}) are used as angles. If they are codes for calm or variable wind, list them in MISSING_VALUES.</source>
        <translation>Las direcciones mayores de 360° ({count}) se usan como ángulos. Si son códigos de calma o de viento variable, inclúyalas en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>Directions have no isolines, since they jump at north. Leave ISOLINES empty.</source>
        <translation>Las direcciones no tienen isolíneas, pues saltan en el norte. Deje ISOLINES vacío.</translation>
    </message>
    <message>
        <source>Directions have no ranks. For TRANSFORM=direction, use ordinary kriging.</source>
        <translation>Las direcciones no se pueden ordenar. Con TRANSFORM=direction, use kriging ordinario.</translation>
    </message>
    <message>
        <source>Disjunctive kriging</source>
        <translation>Kriging disyuntivo</translation>
    </message>
    <message>
        <source>Distance (m)</source>
        <translation>Distancia (m)</translation>
    </message>
    <message>
        <source>Distances and bearings are measured as kriging would for a map in this CRS.</source>
        <translation>Las distancias y los acimuts se miden como lo haría el kriging para un mapa en este SRC.</translation>
    </message>
    <message>
        <source>Distances are measured in the map's CRS, {crs}, and are true to {error:.2%} at the stations.</source>
        <translation>Las distancias se miden en el SRC del mapa, {crs}, con un error máximo del {error:.2%} en las estaciones.</translation>
    </message>
    <message>
        <source>Distances are measured in the stations' own plane, in {unit}.</source>
        <translation>Las distancias se miden en el plano propio de las estaciones, en {unit}.</translation>
    </message>
    <message>
        <source>Distances are measured in {crs}, in metres.</source>
        <translation>Las distancias se miden en {crs}, en metros.</translation>
    </message>
    <message>
        <source>Download {packages} ({size} MB) from {index} into your QGIS profile?

Large jobs will run faster, and give the same maps. It needs no administrator and no restart, and the Isofield menu removes it again.

Save your project first: a QGIS that can't run the accelerator may close, once.</source>
        <translation>¿Descargar {packages} ({size} MB) de {index} en su perfil de QGIS?

Los trabajos grandes serán más rápidos y darán los mismos mapas. No hace falta ser administrador ni reiniciar, y se puede quitar desde el menú de Isofield.

Guarde antes su proyecto: un QGIS que no pueda ejecutar el acelerador podría cerrarse, una sola vez.</translation>
    </message>
    <message>
        <source>Downloading {size} MB from {index}</source>
        <translation>Descargando {size} MB de {index}</translation>
    </message>
    <message>
        <source>Draws maps that are all as likely as each other. Each passes through the readings, and has their histogram and their variogram, where a kriged map is smoother than the truth. It also maps the quantiles of each cell, and its chance of exceeding a threshold.</source>
        <translation>Genera mapas igual de probables. Cada uno pasa por las lecturas y tiene su histograma y su variograma, mientras que un mapa de kriging es más suave que la realidad. También da los cuantiles de cada celda y su probabilidad de superar un umbral.</translation>
    </message>
    <message>
        <source>Draws smooth lines at round levels, and the filled bands between them, for every band of a raster. Lines never cross, and stop at NoData. They load labelled, and those of a series follow the time slider.</source>
        <translation>Traza líneas suaves en niveles redondos, y las franjas entre ellas, para cada banda de un ráster. Las líneas nunca se cruzan y se detienen en NoData. Se cargan etiquetadas, y las de una serie siguen el control temporal.</translation>
    </message>
    <message>
        <source>Drift</source>
        <translation>Deriva</translation>
    </message>
    <message>
        <source>Dropped: {reason}</source>
        <translation>Descartadas: {reason}</translation>
    </message>
    <message>
        <source>Dry gauges that were predicted dry.</source>
        <translation>Pluviómetros secos que se predijeron secos.</translation>
    </message>
    <message>
        <source>Dry gauges that were predicted wet.</source>
        <translation>Pluviómetros secos que se predijeron con lluvia.</translation>
    </message>
    <message>
        <source>EDGE_VALUE is the value along the edge of MASK. Give MASK too.</source>
        <translation>EDGE_VALUE es el valor a lo largo del borde de MASK. Indique también MASK.</translation>
    </message>
    <message>
        <source>ENCODING is “{name}”, which is no known encoding. Give one such as utf-8, cp1251, latin2, shift_jis or gbk.</source>
        <translation>ENCODING es «{name}», que no es una codificación conocida. Indique una como utf-8, cp1251, latin2, shift_jis o gbk.</translation>
    </message>
    <message>
        <source>EXTENT ({extent}) is taken to be in degrees, but reaches past a pole. Give it as “west,east,south,north [CRS]”, with the CRS that it is in.</source>
        <translation>EXTENT ({extent}) se interpreta en grados, pero sobrepasa un polo. Indíquela como «oeste,este,sur,norte [SRC]», con el SRC en que está.</translation>
    </message>
    <message>
        <source>EXTENT doesn't fit the stations in the map's CRS, in {unit}, but does in {crs}. Name its CRS, as in “{area} [{crs}]”, or set TARGET_CRS to that one.</source>
        <translation>EXTENT no encaja con las estaciones en el SRC del mapa, en {unit}, pero sí en {crs}. Indique su SRC, como en «{area} [{crs}]», o ponga ese en TARGET_CRS.</translation>
    </message>
    <message>
        <source>EXTENT names no CRS, and is taken to be in the stations' degrees. The map is in {crs}: for one in degrees, set TARGET_CRS.</source>
        <translation>EXTENT no indica SRC, y se toma en los grados de las estaciones. El mapa está en {crs}: para uno en grados, indique TARGET_CRS.</translation>
    </message>
    <message>
        <source>EXTRA_THRESHOLDS must be numbers separated by spaces or semicolons, and needs THRESHOLD too.</source>
        <translation>EXTRA_THRESHOLDS debe contener números separados por espacios o punto y coma, y necesita también THRESHOLD.</translation>
    </message>
    <message>
        <source>EXTRA_THRESHOLDS needs one number for each field that EXTRA_FIELDS adds ({fields}), and has {count}.</source>
        <translation>EXTRA_THRESHOLDS necesita un número por cada campo que añade EXTRA_FIELDS ({fields}), y tiene {count}.</translation>
    </message>
    <message>
        <source>Each cell is a weighted mean of the stations, in which the nearest count most. The map passes through the stations and never leaves the range of their values.</source>
        <translation>Cada celda es una media ponderada de las estaciones, en la que pesan más las más cercanas. El mapa pasa por las estaciones y nunca sale del rango de sus valores.</translation>
    </message>
    <message>
        <source>Each cell takes the value of the nearest station, so the map is made of Thiessen (Voronoi) polygons and holds only values that were observed.</source>
        <translation>Cada celda toma el valor de la estación más cercana, así que el mapa se compone de polígonos de Thiessen (Voronoi) y solo contiene valores observados.</translation>
    </message>
    <message>
        <source>Each class with five stations or more gets a level of its own, and the others take the mean. Cells where one has no data are NoData.</source>
        <translation>Cada clase con cinco estaciones o más tiene su propio nivel, y las demás toman la media. Las celdas donde alguno no tiene datos quedan sin datos.</translation>
    </message>
    <message>
        <source>Each later pass multiplies the radius by this, up to 1. Empty: chosen by cross-validation.</source>
        <translation>Cada nueva pasada multiplica el radio por este factor, de 1 como máximo. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>Each later pass multiplies κ = 2σ² by this, from 0.2 to 1. Empty: chosen by cross-validation.</source>
        <translation>Cada nueva pasada multiplica κ = 2σ² por este factor, de 0.2 a 1. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>Each name in “{field}” is taken as the raster's code under most of its stations: {pairs}.</source>
        <translation>Cada nombre de «{field}» se toma como el código del ráster bajo la mayoría de sus estaciones: {pairs}.</translation>
    </message>
    <message>
        <source>Each pass corrects what the earlier ones left at the stations, so more passes follow them more closely. Empty: chosen by cross-validation.</source>
        <translation>Cada pasada corrige el residuo que las anteriores dejaron en las estaciones, así que más pasadas las siguen más de cerca. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>Each place has many rows. If they are readings at different times, set TIME_FIELD.</source>
        <translation>Cada lugar tiene muchas filas. Si son lecturas de distintos momentos, indique TIME_FIELD.</translation>
    </message>
    <message>
        <source>Each reading's own standard error, so that the less sure count for less. With a forecast as the background, this is optimal interpolation.</source>
        <translation>El error estándar propio de cada lectura, para que las menos seguras cuenten menos. Con un pronóstico como campo de fondo, esto es la interpolación óptima.</translation>
    </message>
    <message>
        <source>Each row is an observed class, and each column the class that was predicted.</source>
        <translation>Cada fila es una clase observada, y cada columna la clase predicha.</translation>
    </message>
    <message>
        <source>Each site lowers the region's mean kriging variance most, given those before it. Together they take it from {variance_before:.4g} to {variance_after:.4g}.</source>
        <translation>Cada sitio es el que más reduce la varianza media de kriging de la región, dados los anteriores. Juntos la llevan de {variance_before:.4g} a {variance_after:.4g}.</translation>
    </message>
    <message>
        <source>Each zone's mean, with its 95% interval</source>
        <translation>La media de cada zona, con su intervalo del 95 %</translation>
    </message>
    <message>
        <source>Effect</source>
        <translation>Efecto</translation>
    </message>
    <message>
        <source>Elevation</source>
        <translation>Elevación</translation>
    </message>
    <message>
        <source>Elevation raster (DEM)</source>
        <translation>Ráster de elevación (DEM)</translation>
    </message>
    <message>
        <source>Empty or 0: QGIS's setting, or every core.</source>
        <translation>Vacío o 0: la configuración de QGIS, o todos los núcleos.</translation>
    </message>
    <message>
        <source>Empty: a fifteenth of the greatest distance. The fitted model doesn't depend on it.</source>
        <translation>Vacío: un quinceavo de la distancia máxima. El modelo ajustado no depende de este valor.</translation>
    </message>
    <message>
        <source>Empty: the layer's if it is projected, else a projection that fits the stations.</source>
        <translation>Vacío: el de la capa si es proyectado; si no, una proyección adecuada a las estaciones.</translation>
    </message>
    <message>
        <source>Encoding of a text table</source>
        <translation>Codificación de una tabla de texto</translation>
    </message>
    <message>
        <source>End condition</source>
        <translation>Condición de borde</translation>
    </message>
    <message>
        <source>Ends of the spline</source>
        <translation>Extremos del spline</translation>
    </message>
    <message>
        <source>Error field</source>
        <translation>Campo de error</translation>
    </message>
    <message>
        <source>Error to expect in a cell</source>
        <translation>Error esperable en una celda</translation>
    </message>
    <message>
        <source>Estimate</source>
        <translation>Estimación</translation>
    </message>
    <message>
        <source>Estimate the mean over a square of this side around each cell's centre. Empty: the value at the centre.</source>
        <translation>Estima la media en un cuadrado de este lado en torno al centro de cada celda. Vacío: el valor en el centro.</translation>
    </message>
    <message>
        <source>Every cell of the map would be NoData. Check that the extent, mask and covariates overlap the stations, and that the cell size, the radius and MAX_DISTANCE (in metres) let a cell's centre reach one.</source>
        <translation>Todas las celdas del mapa quedarían sin datos. Compruebe que la extensión, la máscara y las covariables se superpongan a las estaciones, y que el tamaño de celda, el radio y MAX_DISTANCE (en metros) permitan que el centro de una celda alcance alguna.</translation>
    </message>
    <message>
        <source>Every cell of the map would be NoData. Check the extent, the mask and any rasters.</source>
        <translation>Todas las celdas del mapa quedarían sin datos. Revise la extensión, la máscara y los rásteres.</translation>
    </message>
    <message>
        <source>Every row is flagged in {field}, whose flags are: {flags}. Give those that mean a good reading in GOOD_FLAGS.</source>
        <translation>Todas las filas están marcadas en {field}, cuyas marcas son: {flags}. Indique en GOOD_FLAGS las que significan una lectura buena.</translation>
    </message>
    <message>
        <source>Every station has the same class, “{name}”. Check FIELD.</source>
        <translation>Todas las estaciones tienen la misma clase, «{name}». Revise FIELD.</translation>
    </message>
    <message>
        <source>Every station has the same value, so the map is constant.</source>
        <translation>Todas las estaciones tienen el mismo valor, así que el mapa es constante.</translation>
    </message>
    <message>
        <source>Every threshold but the range is divided by this: 2 flags more, and 0.5 only gross faults.</source>
        <translation>Todos los umbrales, salvo el de rango, se dividen por este valor: 2 marca más lecturas, y 0.5 solo los errores graves.</translation>
    </message>
    <message>
        <source>Every time in {field} is a local midnight, so its date is kept as written.</source>
        <translation>Todos los tiempos de {field} son medianoches locales, así que su fecha se conserva tal como está escrita.</translation>
    </message>
    <message>
        <source>Everything is ready to use. An optional accelerator makes large jobs faster.</source>
        <translation>Todo está listo para usarse. Un acelerador opcional hace más rápidos los trabajos grandes.</translation>
    </message>
    <message>
        <source>Exact values of a smooth function on fewer than ten lines each way, or on Chebyshev lines.</source>
        <translation>Valores exactos de una función suave en menos de diez líneas por eje, o en líneas de Chebyshev.</translation>
    </message>
    <message>
        <source>Exact values of a smooth function; on noisy stations, kriging does better.</source>
        <translation>Valores exactos de una función suave; con estaciones ruidosas, el kriging funciona mejor.</translation>
    </message>
    <message>
        <source>Example models</source>
        <translation>Modelos de ejemplo</translation>
    </message>
    <message>
        <source>Expands the value, or its exceeding a threshold, in twelve Hermite polynomials of the normal score, and kriges each. The variogram is that of the scores.</source>
        <translation>Desarrolla el valor, o la superación de un umbral, en doce polinomios de Hermite de la puntuación normal, y aplica kriging a cada uno. El variograma es el de las puntuaciones.</translation>
    </message>
    <message>
        <source>Extent</source>
        <translation>Extensión</translation>
    </message>
    <message>
        <source>FIELD and EXTRA_FIELDS are months, so TIME_FIELD must hold years, which {field} doesn't. Choose the field of years, or clear TIME_FIELD.</source>
        <translation>FIELD y EXTRA_FIELDS son meses, así que TIME_FIELD debe contener años, y {field} no los contiene. Elija el campo de los años, o vacíe TIME_FIELD.</translation>
    </message>
    <message>
        <source>FIELD is empty, and {table} has no Z values. Choose among its numeric fields: {fields}.</source>
        <translation>FIELD está vacío y {table} no tiene valores Z. Elija entre sus campos numéricos: {fields}.</translation>
    </message>
    <message>
        <source>FIELD is empty, so {table} should have a column for each station, but none of its fields ({fields}) is a station in {places} ({ids}). Choose FIELD, or STATION_FIELD.</source>
        <translation>FIELD está vacío, así que {table} debería tener una columna por estación, pero ninguno de sus campos ({fields}) es una estación de {places} ({ids}). Elija FIELD o STATION_FIELD.</translation>
    </message>
    <message>
        <source>FIELD is for the wind's speed, and DIRECTION_FIELD for its direction.</source>
        <translation>FIELD es para la velocidad del viento, y DIRECTION_FIELD para su dirección.</translation>
    </message>
    <message>
        <source>FILL_GAPS can't restore directions or lines. Switch it off.</source>
        <translation>FILL_GAPS no puede restituir direcciones ni líneas. Desactívelo.</translation>
    </message>
    <message>
        <source>FILL_GAPS needs a series. Set TIME_FIELD, or switch it off.</source>
        <translation>FILL_GAPS necesita una serie. Indique TIME_FIELD o desactívelo.</translation>
    </message>
    <message>
        <source>Fail if there is a warning</source>
        <translation>Fallar si hay una advertencia</translation>
    </message>
    <message>
        <source>Fall in variance (%)</source>
        <translation>Reducción de la varianza (%)</translation>
    </message>
    <message>
        <source>False alarms</source>
        <translation>Falsas alarmas</translation>
    </message>
    <message>
        <source>Far from all the others: {stations}.</source>
        <translation>Lejos de todas las demás: {stations}.</translation>
    </message>
    <message>
        <source>Fast Barnes analysis</source>
        <translation>Análisis de Barnes rápido</translation>
    </message>
    <message>
        <source>Feature of the terrain</source>
        <translation>Rasgo del terreno</translation>
    </message>
    <message>
        <source>Fewer than two stations have a direction, so it is NoData in: {bands}.</source>
        <translation>Menos de dos estaciones tienen dirección, así que queda sin datos en: {bands}.</translation>
    </message>
    <message>
        <source>Fewer than {count} stations have a reading.</source>
        <translation>Menos de {count} estaciones tienen lectura.</translation>
    </message>
    <message>
        <source>Fewest stations</source>
        <translation>Mínimo de estaciones</translation>
    </message>
    <message>
        <source>Field</source>
        <translation>Campo</translation>
    </message>
    <message>
        <source>Fields of the second variables</source>
        <translation>Campos de las variables secundarias</translation>
    </message>
    <message>
        <source>Fields such as the stations' height, copied to the output for a later map.</source>
        <translation>Campos como la altitud de las estaciones, que se copian a la salida para un mapa posterior.</translation>
    </message>
    <message>
        <source>Fill gaps</source>
        <translation>Rellenar huecos</translation>
    </message>
    <message>
        <source>Filled</source>
        <translation>Rellenadas</translation>
    </message>
    <message>
        <source>Filled bands</source>
        <translation>Franjas rellenas</translation>
    </message>
    <message>
        <source>Filled readings</source>
        <translation>Lecturas rellenadas</translation>
    </message>
    <message>
        <source>Filled, with its 95% interval</source>
        <translation>Relleno, con su intervalo del 95%</translation>
    </message>
    <message>
        <source>Filling gaps needs readings at several times. Set TIME_FIELD, or with one column for each time, EXTRA_FIELDS.</source>
        <translation>Rellenar huecos requiere lecturas de varios momentos. Indique TIME_FIELD o, si hay una columna por momento, EXTRA_FIELDS.</translation>
    </message>
    <message>
        <source>Fills</source>
        <translation>Rellenos</translation>
    </message>
    <message>
        <source>Fills above this are lowered to it. Empty: 100 if the readings stop there.</source>
        <translation>Los rellenos mayores que este valor se bajan a él. Vacío: 100 si las lecturas se detienen ahí.</translation>
    </message>
    <message>
        <source>Fills below this are raised to it. Empty: 0 if no reading is negative.</source>
        <translation>Los rellenos menores que este valor se suben a él. Vacío: 0 si ninguna lectura es negativa.</translation>
    </message>
    <message>
        <source>Fills blank, absent and wrong readings from the neighbouring stations and from each station's own course, and gives each fill a standard error. It scores itself on known values, hidden in gaps shaped like the real ones. Observed values never change.</source>
        <translation>Rellena las lecturas vacías, ausentes y erróneas a partir de las estaciones vecinas y del curso de cada estación, y da a cada relleno un error estándar. Se evalúa con valores conocidos, ocultos en huecos con la forma de los reales. Los valores observados nunca cambian.</translation>
    </message>
    <message>
        <source>Fills that were held within the bounds: {count}.</source>
        <translation>Rellenos que se ajustaron a los límites: {count}.</translation>
    </message>
    <message>
        <source>Filter the nugget</source>
        <translation>Filtrar la pepita</translation>
    </message>
    <message>
        <source>First base year</source>
        <translation>Primer año de referencia</translation>
    </message>
    <message>
        <source>First row numbers</source>
        <translation>Primeros números de fila</translation>
    </message>
    <message>
        <source>Fit overlapping patches of this many stations, blended without seams; 0 fits all at once. Empty: all up to 3,000 stations, and 40 beyond.</source>
        <translation>Ajusta parches solapados con este número de estaciones, fundidos sin costuras; 0 las ajusta todas a la vez. Vacío: todas hasta 3000 estaciones, y 40 si hay más.</translation>
    </message>
    <message>
        <source>Fit this model</source>
        <translation>Ajustar este modelo</translation>
    </message>
    <message>
        <source>Fits several kinds of kriging and inverse distance weighting, and blends them by how well each predicts the stations that it was not given. Skewed values, outliers, a preferred direction and covariates each bring their own candidates. The standard error is calibrated on the validation errors, and the sidecar lists the candidates and their weights.</source>
        <translation>Ajusta varios tipos de kriging y de distancia inversa ponderada, y los combina según lo bien que cada uno predice las estaciones que no recibió. Los valores asimétricos, los atípicos, una dirección preferente y las covariables aportan sus propios candidatos. El error estándar se calibra con los errores de validación, y el archivo auxiliar enumera los candidatos y sus pesos.</translation>
    </message>
    <message>
        <source>Flag field</source>
        <translation>Campo de marca</translation>
    </message>
    <message>
        <source>Flagged</source>
        <translation>Marcadas</translation>
    </message>
    <message>
        <source>Flagged in the input.</source>
        <translation>Marcada en la entrada.</translation>
    </message>
    <message>
        <source>Flagged rows are left out: {count}.</source>
        <translation>Se omiten las filas marcadas: {count}.</translation>
    </message>
    <message>
        <source>Flags</source>
        <translation>Marcas</translation>
    </message>
    <message>
        <source>Flags doubtful readings, fills them and the gaps, and maps every date with Barnes analysis.</source>
        <translation>Marca las lecturas dudosas, las rellena junto con los huecos e interpola cada fecha con el análisis de Barnes.</translation>
    </message>
    <message>
        <source>Flags doubtful readings, fills them and the gaps, and maps every date with Barnes analysis. To try it, load the Colorado sample from the Plugins menu, and choose its monthly readings with tmax, month and station, its stations as the positions, its elevation, and elev as the stations' height. Play the result with the temporal controller.</source>
        <translation>Marca las lecturas dudosas, las rellena junto con los huecos e interpola cada fecha con el análisis de Barnes. Para probarlo, cargue el ejemplo de Colorado desde el menú Complementos y elija sus lecturas mensuales con tmax, month y station, sus estaciones como posiciones, su elevación, y elev como altura de las estaciones. Reproduzca el resultado con el controlador temporal.</translation>
    </message>
    <message>
        <source>Flags of good readings</source>
        <translation>Marcas de las lecturas buenas</translation>
    </message>
    <message>
        <source>Flags readings that are out of range, spikes, from a stuck sensor, or at odds with their neighbours, in a snapshot or a series. Every row is returned, and nothing is deleted. A flag is graded suspect or wrong, and the other algorithms leave out only what is wrong. A lasting step in a station's record is reported with its date.</source>
        <translation>Marca las lecturas fuera de rango, los picos, las de un sensor atascado y las que discrepan de sus vecinas, en un instante o en una serie. Se devuelven todas las filas y no se borra nada. Cada marca se califica como sospechosa (suspect) o errónea (wrong), y los demás algoritmos solo omiten lo erróneo. Un salto duradero en el registro de una estación se indica con su fecha.</translation>
    </message>
    <message>
        <source>Folder with the two wheels, instead of a download</source>
        <translation>Carpeta con los dos archivos wheel, en lugar de descargarlos</translation>
    </message>
    <message>
        <source>Folds</source>
        <translation>Particiones</translation>
    </message>
    <message>
        <source>For a costly measurement with few samples, beside a cheap one with many.</source>
        <translation>Para una medición costosa con pocas muestras, junto a una barata con muchas.</translation>
    </message>
    <message>
        <source>For a covariate or background with several bands: one band's number, name or date, or months for twelve calendar months. Tell rasters apart by file name, as in radar=2; normals=months. Empty: bands are matched to the readings by date.</source>
        <translation>Para una covariable o un fondo con varias bandas: el número, nombre o fecha de una banda, o months para los doce meses del año. Distinga los rásteres por el nombre del archivo, como en radar=2; normales=months. Vacío: las bandas se emparejan por fecha con las lecturas.</translation>
    </message>
    <message>
        <source>For a layer with one column for each month or variable: one more band for each.</source>
        <translation>Para una capa con una columna por mes o por variable: una banda más por cada una.</translation>
    </message>
    <message>
        <source>For a layer with one column for each time: the later ones, in order.</source>
        <translation>Para una capa con una columna por momento: las siguientes, en orden.</translation>
    </message>
    <message>
        <source>For a table. Usual names such as lat, y, northing or latitud are found unasked.</source>
        <translation>Para una tabla. Los nombres habituales, como lat, y, northing o latitud, se detectan solos.</translation>
    </message>
    <message>
        <source>For a table. Usual names such as lon, x, easting or longitud are found unasked.</source>
        <translation>Para una tabla. Los nombres habituales, como lon, x, easting o longitud, se detectan solos.</translation>
    </message>
    <message>
        <source>For anomalies and residuals, whose mean is known to be 0.</source>
        <translation>Para anomalías y residuos, cuya media se sabe que es 0.</translation>
    </message>
    <message>
        <source>For cells in degrees, set TARGET_CRS to the stations' own.</source>
        <translation>Para celdas en grados, ponga en TARGET_CRS el de las estaciones.</translation>
    </message>
    <message>
        <source>For cells in metres, choose a projected TARGET_CRS instead of {crs}.</source>
        <translation>Para celdas en metros, elija un TARGET_CRS proyectado en lugar de {crs}.</translation>
    </message>
    <message>
        <source>For daily or monthly temperatures in hills and mountains, above all minima.</source>
        <translation>Para temperaturas diarias o mensuales en colinas y montañas, sobre todo las mínimas.</translation>
    </message>
    <message>
        <source>For hourly, daily or monthly precipitation.</source>
        <translation>Para la precipitación horaria, diaria o mensual.</translation>
    </message>
    <message>
        <source>For isotherms, isobars, isohyets or contours, from a map or a whole series.</source>
        <translation>Para isotermas, isobaras, isoyetas o curvas de nivel, de un mapa o de toda una serie.</translation>
    </message>
    <message>
        <source>For marks that carry none, such as ND. Empty: the field's least stated limit, or else its least positive reading.</source>
        <translation>Para las marcas que no lo indican, como ND. Vacío: el menor límite indicado en el campo o, si no, su menor lectura positiva.</translation>
    </message>
    <message>
        <source>For monthly totals, climate normals and anomalies, before mapping or after.</source>
        <translation>Para totales mensuales, normales climáticas y anomalías, antes o después de hacer el mapa.</translation>
    </message>
    <message>
        <source>For normals and anomalies: a year such as 1991, or a date. Empty: the start of the record.</source>
        <translation>Para normales y anomalías: un año como 1991, o una fecha. Vacío: el inicio del registro.</translation>
    </message>
    <message>
        <source>For readings within the day: the hour of a day's first reading. 1 suits hourly totals that are stamped at their end, and 10 a rain day from 09:00 of such totals.</source>
        <translation>Para lecturas dentro del día: la hora de la primera lectura de cada día. 1 sirve para totales horarios fechados a su final, y 10 para un día pluviométrico desde las 09:00 con esos totales.</translation>
    </message>
    <message>
        <source>For skewed values or risks, assuming only that pairs of scores are jointly normal.</source>
        <translation>Para valores asimétricos o riesgos, suponiendo solo que los pares de puntuaciones son binormales.</translation>
    </message>
    <message>
        <source>For skewed values such as rainfall or metals in soil. The map stays within the data's range.</source>
        <translation>Para valores asimétricos, como la lluvia o los metales del suelo. El mapa no sale del rango de los datos.</translation>
    </message>
    <message>
        <source>For smooth maps from hundreds of thousands of points or more.</source>
        <translation>Para mapas suaves a partir de cientos de miles de puntos o más.</translation>
    </message>
    <message>
        <source>For smooth weather maps, such as pressure or temperature, from unevenly spread stations.</source>
        <translation>Para mapas meteorológicos suaves, como los de presión o temperatura, con estaciones repartidas de forma desigual.</translation>
    </message>
    <message>
        <source>For soil types, rock types or land cover that were observed at points.</source>
        <translation>Para tipos de suelo, de roca o de cobertura observados en puntos.</translation>
    </message>
    <message>
        <source>For speed, the barriers are generalised by up to {distance:.2g} m.</source>
        <translation>Por rapidez, las barreras se generalizan hasta {distance:.2g} m.</translation>
    </message>
    <message>
        <source>For the rain on each catchment, or the part of each district above a limit.</source>
        <translation>Para la lluvia de cada cuenca, o la parte de cada distrito que supera un límite.</translation>
    </message>
    <message>
        <source>For the risk of frost or of passing a legal limit, whatever the values' distribution.</source>
        <translation>Para el riesgo de helada o de superar un límite legal, sea cual sea la distribución de los valores.</translation>
    </message>
    <message>
        <source>For the risk of passing a threshold, when many stations lie close to it.</source>
        <translation>Para el riesgo de superar un umbral, cuando muchas estaciones están cerca de él.</translation>
    </message>
    <message>
        <source>For values that follow the terrain or a regional gradient, such as temperature with a DEM.</source>
        <translation>Para valores que siguen el relieve o un gradiente regional, como la temperatura con un DEM.</translation>
    </message>
    <message>
        <source>For wind that stations measured. It knows nothing of how air flows round a hill.</source>
        <translation>Para el viento medido en estaciones. No sabe cómo fluye el aire alrededor de una colina.</translation>
    </message>
    <message>
        <source>Form of longitudes and latitudes</source>
        <translation>Forma de las longitudes y latitudes</translation>
    </message>
    <message>
        <source>Formula</source>
        <translation>Fórmula</translation>
    </message>
    <message>
        <source>Free text such as mm or °C, for files, legends and reports. Empty: from a field name such as Cd (mg/kg), or a row of units.</source>
        <translation>Texto libre, como mm o °C, para archivos, leyendas e informes. Vacío: se toma de un nombre de campo como Cd (mg/kg), o de una fila de unidades.</translation>
    </message>
    <message>
        <source>Frequency bias</source>
        <translation>Sesgo de frecuencia</translation>
    </message>
    <message>
        <source>From</source>
        <translation>Desde</translation>
    </message>
    <message>
        <source>From a raster: a band for each period, dated by its start.</source>
        <translation>De un ráster: una banda por periodo, con la fecha de su inicio.</translation>
    </message>
    <message>
        <source>From a table: a row for each station and period, dated by its start, with the number of readings (n) and their share of those due (complete).</source>
        <translation>De una tabla: una fila por estación y periodo, con la fecha de su inicio, el número de lecturas (n) y su proporción de las esperadas (complete).</translation>
    </message>
    <message>
        <source>From daily readings to monthly anomaly maps, isolines and catchment means.</source>
        <translation>De lecturas diarias a mapas de anomalías mensuales, isolíneas y medias por cuenca.</translation>
    </message>
    <message>
        <source>GMT</source>
        <translation>GMT</translation>
    </message>
    <message>
        <source>GOOD_FLAGS needs the field that holds the flags. Give it in FLAG_FIELD.</source>
        <translation>GOOD_FLAGS necesita el campo que contiene las marcas. Indíquelo en FLAG_FIELD.</translation>
    </message>
    <message>
        <source>Gaps from (steps)</source>
        <translation>Huecos desde (pasos)</translation>
    </message>
    <message>
        <source>Gaussian simulation</source>
        <translation>Simulación gaussiana</translation>
    </message>
    <message>
        <source>Give INTERVAL or LEVELS, not both.</source>
        <translation>Indique INTERVAL o LEVELS, no ambos.</translation>
    </message>
    <message>
        <source>Give as many covariates here as the surface was fitted with: {count}.</source>
        <translation>Indique aquí tantas covariables como se usaron al ajustar la superficie: {count}.</translation>
    </message>
    <message>
        <source>Give either a table in INPUT or a dated raster in INPUT_RASTER.</source>
        <translation>Indique o bien una tabla en INPUT o bien un ráster con fechas en INPUT_RASTER.</translation>
    </message>
    <message>
        <source>Give either points as INPUT or a raster as INPUT_RASTER.</source>
        <translation>Indique puntos en INPUT o bien un ráster en INPUT_RASTER.</translation>
    </message>
    <message>
        <source>Given</source>
        <translation>Calculados</translation>
    </message>
    <message>
        <source>Go back to the automatic fit, which chooses the model too.</source>
        <translation>Vuelve al ajuste automático, que también elige el modelo.</translation>
    </message>
    <message>
        <source>Grade</source>
        <translation>Grado</translation>
    </message>
    <message>
        <source>Greatest distance</source>
        <translation>Distancia máxima</translation>
    </message>
    <message>
        <source>Greatest distance from a station</source>
        <translation>Distancia máxima a una estación</translation>
    </message>
    <message>
        <source>Group field</source>
        <translation>Campo de grupo</translation>
    </message>
    <message>
        <source>Height above the surroundings</source>
        <translation>Altura sobre el entorno</translation>
    </message>
    <message>
        <source>Height above the valley floor</source>
        <translation>Altura sobre el fondo del valle</translation>
    </message>
    <message>
        <source>Heights in metres. Valleys, slopes and nearness to the sea are derived from it, and count as far as they predict the stations. It comes before any other covariate. Cells without a height are NoData.</source>
        <translation>Alturas en metros. De él se derivan los valles, las pendientes y la cercanía al mar, que cuentan en la medida en que predicen las estaciones. Va antes que cualquier otra covariable. Las celdas sin altura quedan sin datos.</translation>
    </message>
    <message>
        <source>Heights or depths, above all from contour lines.</source>
        <translation>Alturas o profundidades, sobre todo a partir de curvas de nivel.</translation>
    </message>
    <message>
        <source>Hermite</source>
        <translation>Hermite</translation>
    </message>
    <message>
        <source>Highest possible value</source>
        <translation>Valor máximo posible</translation>
    </message>
    <message>
        <source>Hits</source>
        <translation>Aciertos</translation>
    </message>
    <message>
        <source>How far to trust it</source>
        <translation>Cuánto confiar en el resultado</translation>
    </message>
    <message>
        <source>How fast a station's weight falls with distance. A high power gives plateaus around the stations, and a low one sharp peaks. Empty: chosen by cross-validation.</source>
        <translation>Con qué rapidez cae el peso de una estación con la distancia. Una potencia alta da mesetas en torno a las estaciones, y una baja, picos agudos. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>How many box blurs stand in for the Gaussian. More come closer to exact Barnes.</source>
        <translation>Cuántos filtros de caja sustituyen a la gaussiana. Cuantos más, más se acerca al Barnes exacto.</translation>
    </message>
    <message>
        <source>How many lines on each side count. More lobes are sharper, and ring more beside steps.</source>
        <translation>Cuántas líneas cuentan a cada lado. Más lóbulos dan más nitidez, y más oscilación junto a los saltos.</translation>
    </message>
    <message>
        <source>How many maps to draw. Asking for more leaves the first ones as they were.</source>
        <translation>Cuántos mapas generar. Pedir más no cambia los primeros.</translation>
    </message>
    <message>
        <source>How many of the nearest stations count; 0 is all. Empty: all if you give a power or a radius and have up to 10,000 stations, else chosen by cross-validation.</source>
        <translation>Cuántas de las estaciones más cercanas cuentan; 0 es todas. Vacío: todas si indica una potencia o un radio y hay hasta 10 000 estaciones; si no, se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>How many to suggest.</source>
        <translation>Cuántos sugerir.</translation>
    </message>
    <message>
        <source>How many, such as 4, or bearings clockwise from north, such as 30 120. Each pair counts for the nearest. Empty: all directions together.</source>
        <translation>Cuántas, como 4, o acimuts en sentido horario desde el norte, como 30 120. Cada par cuenta en la más próxima. Vacío: todas las direcciones juntas.</translation>
    </message>
    <message>
        <source>How much each reading counts, such as 1 over its error variance. Empty: all alike.</source>
        <translation>Cuánto cuenta cada lectura, como el inverso de su varianza de error. Vacío: todas por igual.</translation>
    </message>
    <message>
        <source>How several readings of one station at one step count as evidence. All of them are returned.</source>
        <translation>Cómo cuentan varias lecturas de una estación en un mismo paso. Se devuelven todas.</translation>
    </message>
    <message>
        <source>How the passes converge</source>
        <translation>Cómo convergen las pasadas</translation>
    </message>
    <message>
        <source>How to merge readings that share a place and a time.</source>
        <translation>Cómo fusionar las lecturas que comparten lugar y momento.</translation>
    </message>
    <message>
        <source>ISOLINES are traced from the map. Give OUTPUT too.</source>
        <translation>ISOLINES se traza a partir del mapa. Indique también OUTPUT.</translation>
    </message>
    <message>
        <source>Id of the best method</source>
        <translation>Id del mejor método</translation>
    </message>
    <message>
        <source>If it doesn't have them all, run: {command}</source>
        <translation>Si no los tiene todos, ejecute: {command}</translation>
    </message>
    <message>
        <source>If the values follow height or anything else that you have as a raster, give that too.</source>
        <translation>Si los valores siguen a la altitud o a otra cosa que tenga como ráster, indíquelo también.</translation>
    </message>
    <message>
        <source>If these names look garbled, set ENCODING, for example to cp1251 or shift_jis.</source>
        <translation>Si estos nombres se ven mal, indique ENCODING, por ejemplo cp1251 o shift_jis.</translation>
    </message>
    <message>
        <source>Images and rasters with fine texture.</source>
        <translation>Imágenes y rásteres de textura fina.</translation>
    </message>
    <message>
        <source>In a series, estimate the stations that are absent on a date from their history, and map them too. Kriging and the automatic maps weigh these fills by their errors. They are never scored.</source>
        <translation>En una serie, estima a partir de su historial las estaciones ausentes en una fecha, y las incluye en el mapa. El kriging y los mapas automáticos ponderan estos rellenos por sus errores. Nunca se puntúan.</translation>
    </message>
    <message>
        <source>In a terminal, run: {command}</source>
        <translation>En una terminal, ejecute: {command}</translation>
    </message>
    <message>
        <source>In {count} of {total} bands ({names}): {text}</source>
        <translation>En {count} de {total} bandas ({names}): {text}</translation>
    </message>
    <message>
        <source>In {field}, the dates after the 12th are written in another way than the rest, as in “{text}”. A spreadsheet may have swapped day and month in the rest. Check them against the original file.</source>
        <translation>En {field}, las fechas posteriores al día 12 están escritas de otra forma que las demás, como en «{text}». Una hoja de cálculo pudo intercambiar el día y el mes en las demás. Compárelas con el archivo original.</translation>
    </message>
    <message>
        <source>In {field}, these are taken as codes for a variable or unknown direction: {codes}.</source>
        <translation>En {field}, estos se toman como códigos de dirección variable o desconocida: {codes}.</translation>
    </message>
    <message>
        <source>In {field}, these are taken as codes for no reading: {codes}.</source>
        <translation>En {field}, se toman como códigos de dato faltante: {codes}.</translation>
    </message>
    <message>
        <source>In {field}, “{text}” is read as having a thousands mark.</source>
        <translation>En {field}, «{text}» se lee con separador de miles.</translation>
    </message>
    <message>
        <source>In {field}, “{text}” is read as {date}.</source>
        <translation>En {field}, «{text}» se lee como {date}.</translation>
    </message>
    <message>
        <source>Index line</source>
        <translation>Línea maestra</translation>
    </message>
    <message>
        <source>Indicator kriging</source>
        <translation>Kriging de indicadores</translation>
    </message>
    <message>
        <source>Indicator kriging that also uses each station's rank, and so knows how far above or below the threshold it is. The variogram is the indicator's; those of the ranks are fitted to match it.</source>
        <translation>Kriging de indicadores que usa además el orden de cada estación, y así sabe cuán por encima o por debajo del umbral está. El variograma es el del indicador; los del orden se ajustan en consonancia.</translation>
    </message>
    <message>
        <source>Influence stays within the mask, as in a lake. Each separate polygon uses its own stations.</source>
        <translation>La influencia no sale de la máscara, como en un lago. Cada polígono separado usa sus propias estaciones.</translation>
    </message>
    <message>
        <source>Install the current QGIS for macOS, which comes with what maps need.</source>
        <translation>Instale el QGIS actual para macOS, que trae lo que necesitan los mapas.</translation>
    </message>
    <message>
        <source>Interpolates linearly along the rows and columns of a lattice of points or a raster. The map passes through every node and never leaves the range of their values, but has creases along the lines.</source>
        <translation>Interpola linealmente por las filas y columnas de una malla de puntos o de un ráster. El mapa pasa por todos los nodos y nunca sale del rango de sus valores, pero tiene quiebres a lo largo de las líneas.</translation>
    </message>
    <message>
        <source>Interval</source>
        <translation>Intervalo</translation>
    </message>
    <message>
        <source>Interval between contours</source>
        <translation>Intervalo entre isolíneas</translation>
    </message>
    <message>
        <source>Inverse distance weighting</source>
        <translation>Distancia inversa ponderada (IDW)</translation>
    </message>
    <message>
        <source>Isofield met a fault of its own. Please report it, with these lines:</source>
        <translation>Isofield tuvo un fallo interno. Por favor, notifíquelo con estas líneas:</translation>
    </message>
    <message>
        <source>Isofield needs Python packages that this QGIS lacks, or has too old: {names}.</source>
        <translation>Isofield necesita paquetes de Python que faltan en este QGIS o son demasiado antiguos: {names}.</translation>
    </message>
    <message>
        <source>Isofield needs Python packages that this QGIS lacks: {names}.</source>
        <translation>Isofield necesita paquetes de Python que faltan en este QGIS: {names}.</translation>
    </message>
    <message>
        <source>Isolines</source>
        <translation>Isolíneas</translation>
    </message>
    <message>
        <source>Isolines and filled bands</source>
        <translation>Isolíneas y franjas rellenas</translation>
    </message>
    <message>
        <source>Isolines need the package contourpy, which comes with matplotlib. Install it.</source>
        <translation>Las isolíneas necesitan el paquete contourpy, que viene con matplotlib. Instálelo.</translation>
    </message>
    <message>
        <source>It needs a plane, and the stations span too much of the globe.</source>
        <translation>Necesita un plano, y las estaciones abarcan demasiado del globo.</translation>
    </message>
    <message>
        <source>It predicts fewer than half of the stations.</source>
        <translation>Predice menos de la mitad de las estaciones.</translation>
    </message>
    <message>
        <source>Its lead over these is within the noise: {methods}.</source>
        <translation>Su ventaja sobre estos no supera el ruido: {methods}.</translation>
    </message>
    <message>
        <source>Its standard error</source>
        <translation>Su error estándar</translation>
    </message>
    <message>
        <source>Its typical error before any correction.</source>
        <translation>Su error típico antes de toda corrección.</translation>
    </message>
    <message>
        <source>Joins the stations into Delaunay triangles and lays a plane over each. The map passes through every station and never leaves the range of their values, but has creases along the triangles' edges. It is NoData outside the stations' convex hull.</source>
        <translation>Une las estaciones en triángulos de Delaunay y tiende un plano sobre cada uno. El mapa pasa por todas las estaciones y nunca sale del rango de sus valores, pero tiene quiebres en las aristas de los triángulos. Queda sin datos fuera de la envolvente convexa de las estaciones.</translation>
    </message>
    <message>
        <source>KED</source>
        <translation>KED</translation>
    </message>
    <message>
        <source>Keep the chosen model, and fit its numbers.</source>
        <translation>Conserva el modelo elegido y ajusta sus valores.</translation>
    </message>
    <message>
        <source>Kernel</source>
        <translation>Núcleo</translation>
    </message>
    <message>
        <source>Knots south to north</source>
        <translation>Nudos de sur a norte</translation>
    </message>
    <message>
        <source>Knots west to east</source>
        <translation>Nudos de oeste a este</translation>
    </message>
    <message>
        <source>Known mean</source>
        <translation>Media conocida</translation>
    </message>
    <message>
        <source>Kriges a variable from its own readings and those of others that go with it, measured at the same points or elsewhere. How they vary together is fitted, as a linear model of coregionalisation.</source>
        <translation>Estima una variable por kriging a partir de sus lecturas y las de otras relacionadas, medidas en los mismos puntos o en otros. Su variación conjunta se ajusta con un modelo lineal de corregionalización.</translation>
    </message>
    <message>
        <source>Kriges the values' normal scores, which gives a whole distribution in each cell, and maps its mean or its chance of exceeding a threshold. The variogram is that of the scores.</source>
        <translation>Aplica kriging a las puntuaciones normales de los valores, lo que da una distribución completa en cada celda, y representa su media o su probabilidad de superar un umbral. El variograma es el de las puntuaciones.</translation>
    </message>
    <message>
        <source>Kriging</source>
        <translation>Kriging</translation>
    </message>
    <message>
        <source>Kriging about a known mean, to which the map returns far from the stations.</source>
        <translation>Kriging en torno a una media conocida, a la que el mapa vuelve lejos de las estaciones.</translation>
    </message>
    <message>
        <source>Kriging needs the Processing plugin. Enable it in the plugin manager.</source>
        <translation>El kriging necesita el complemento Procesos. Actívelo en el administrador de complementos.</translation>
    </message>
    <message>
        <source>Kriging whose mean follows the covariates and a polynomial in the coordinates. The slopes are estimated together with the weights, and their uncertainty is part of the standard error.</source>
        <translation>Kriging cuya media sigue a las covariables y a un polinomio de las coordenadas. Las pendientes se estiman junto con los pesos, y su incertidumbre forma parte del error estándar.</translation>
    </message>
    <message>
        <source>Kriging with all stations at once takes at most {limit:,}, and there are {count:,}. {cure}</source>
        <translation>El kriging con todas las estaciones a la vez admite como máximo {limit:,}, y hay {count:,}. {cure}</translation>
    </message>
    <message>
        <source>LAG cuts the {cutoff:.6g} m of CUTOFF into more than {limit} bins. It is in metres; make it larger, or leave it empty.</source>
        <translation>LAG divide los {cutoff:.6g} m de CUTOFF en más de {limit} intervalos. Va en metros; auméntelo o déjelo vacío.</translation>
    </message>
    <message>
        <source>LAPSE_RATE needs a covariate. Give a DEM in COVARIATES, or leave it empty.</source>
        <translation>LAPSE_RATE necesita una covariable. Indique un DEM en COVARIATES o déjelo vacío.</translation>
    </message>
    <message>
        <source>LEVELS is “{text}”, but must be numbers separated by spaces, such as 1 5 10.</source>
        <translation>LEVELS es «{text}», pero deben ser números separados por espacios, como 1 5 10.</translation>
    </message>
    <message>
        <source>LINES_FIELD is empty, and {table} has no Z values. Choose among its numeric fields: {fields}.</source>
        <translation>LINES_FIELD está vacío y {table} no tiene valores Z. Elija entre sus campos numéricos: {fields}.</translation>
    </message>
    <message>
        <source>Lanczos</source>
        <translation>Lanczos</translation>
    </message>
    <message>
        <source>Lanczos needs evenly spaced lines, and the gaps in {axis} run from {low:.6g} to {high:.6g}. Use bicubicspline, bicubic or bilinear, which take uneven spacing.</source>
        <translation>Lanczos necesita líneas equiespaciadas, y las separaciones en {axis} van de {low:.6g} a {high:.6g}. Use bicubicspline, bicubic o bilinear, que admiten un espaciado desigual.</translation>
    </message>
    <message>
        <source>Lapse rate</source>
        <translation>Gradiente vertical</translation>
    </message>
    <message>
        <source>Large jobs run faster with the accelerator, and give the same maps. By running this you agree to download the Python packages numba and llvmlite, from where pip gets its packages, into your QGIS profile. Only files with known checksums are taken. It needs no administrator and no restart. Save your project first: a QGIS that can't run the accelerator may close, once.</source>
        <translation>Con el acelerador los trabajos grandes son más rápidos y dan los mismos mapas. Al ejecutar esto acepta descargar los paquetes de Python numba y llvmlite, de donde pip obtiene sus paquetes, en su perfil de QGIS. Solo se aceptan archivos con sumas de verificación conocidas. No hace falta ser administrador ni reiniciar. Guarde antes su proyecto: un QGIS que no pueda ejecutar el acelerador podría cerrarse, una sola vez.</translation>
    </message>
    <message>
        <source>Larger dots hold more pairs of stations. A fitted curve follows the readings, not the dots, and may part from them at long distances, which count for little in kriging.</source>
        <translation>Los puntos más grandes reúnen más pares de estaciones. Una curva ajustada sigue a las lecturas, no a los puntos, y puede apartarse de ellos a distancias largas, que cuentan poco en el kriging.</translation>
    </message>
    <message>
        <source>Largest change at a station</source>
        <translation>Mayor cambio en una estación</translation>
    </message>
    <message>
        <source>Last base year</source>
        <translation>Último año de referencia</translation>
    </message>
    <message>
        <source>Lasting steps</source>
        <translation>Saltos duraderos</translation>
    </message>
    <message>
        <source>Later runs leave out those that are wrong, and use those that are only suspect.</source>
        <translation>Las ejecuciones posteriores omiten las erróneas y usan las que solo son sospechosas.</translation>
    </message>
    <message>
        <source>Lays a bicubic patch over each cell of a lattice of points or a raster, with slopes from each node and its two neighbours. The map passes through every node and has no creases.</source>
        <translation>Tiende un parche bicúbico sobre cada celda de una malla de puntos o de un ráster, con pendientes tomadas de cada nodo y sus dos vecinos. El mapa pasa por todos los nodos y no tiene quiebres.</translation>
    </message>
    <message>
        <source>Lays a polynomial of degree five over each Delaunay triangle, from slopes and curvatures that are estimated around each station. The map passes through every station and has no creases; peaks and hollows may go a little beyond the stations' values. It is NoData outside the stations' convex hull.</source>
        <translation>Tiende un polinomio de grado cinco sobre cada triángulo de Delaunay, con pendientes y curvaturas estimadas en torno a cada estación. El mapa pasa por todas las estaciones y no tiene quiebres; las cimas y hondonadas pueden rebasar un poco los valores de las estaciones. Queda sin datos fuera de la envolvente convexa de las estaciones.</translation>
    </message>
    <message>
        <source>Least amount that is wet</source>
        <translation>Cantidad mínima que cuenta como lluvia</translation>
    </message>
    <message>
        <source>Least share of readings</source>
        <translation>Proporción mínima de lecturas</translation>
    </message>
    <message>
        <source>Least-squares bicubic spline</source>
        <translation>Spline bicúbico por mínimos cuadrados</translation>
    </message>
    <message>
        <source>Leave NEIGHBOURS empty, or give a number such as 40.</source>
        <translation>Deje NEIGHBOURS vacío o indique un número como 40.</translation>
    </message>
    <message>
        <source>Leave-one-out score</source>
        <translation>Validación dejando una fuera</translation>
    </message>
    <message>
        <source>Leave-one-out score, {count} of {total} stations</source>
        <translation>Validación dejando una fuera, {count} de {total} estaciones</translation>
    </message>
    <message>
        <source>Leave-one-out score, {count} stations</source>
        <translation>Validación dejando una fuera, {count} estaciones</translation>
    </message>
    <message>
        <source>Left empty</source>
        <translation>Sin rellenar</translation>
    </message>
    <message>
        <source>Likeliest class</source>
        <translation>Clase más probable</translation>
    </message>
    <message>
        <source>Line</source>
        <translation>Línea</translation>
    </message>
    <message>
        <source>Line {line} of {table} is not written in {encoding}. Correct ENCODING, or leave it empty.</source>
        <translation>La línea {line} de {table} no está escrita en {encoding}. Corrija ENCODING o déjelo vacío.</translation>
    </message>
    <message>
        <source>Lines ({count:,}) are read at a point every {spacing:g} m, whatever their vertices.</source>
        <translation>Las líneas ({count:,}) se leen en un punto cada {spacing:g} m, sean cuales sean sus vértices.</translation>
    </message>
    <message>
        <source>Lines are drawn at its multiples, and every fifth is an index line. Empty: a round number that gives about ten.</source>
        <translation>Las líneas se trazan en sus múltiplos, y una de cada cinco es maestra. Vacío: un número redondo que da unas diez.</translation>
    </message>
    <message>
        <source>Lines cross or touch where their values differ, and the map takes a value in between. Check these rows: {pairs}.</source>
        <translation>Hay líneas que se cruzan o se tocan donde sus valores difieren, y el mapa toma un valor intermedio. Revise estas filas: {pairs}.</translation>
    </message>
    <message>
        <source>Lines drawn</source>
        <translation>Líneas trazadas</translation>
    </message>
    <message>
        <source>Lines or polygons, such as faults, coasts or walls. Influence goes round them and never through.</source>
        <translation>Líneas o polígonos, como fallas, costas o muros. La influencia los rodea y nunca los atraviesa.</translation>
    </message>
    <message>
        <source>Lines with Z that the surface follows with a crease, such as the edges of an embankment.</source>
        <translation>Líneas con Z que la superficie sigue con un pliegue, como los bordes de un terraplén.</translation>
    </message>
    <message>
        <source>Lines, with level, is_index and band.</source>
        <translation>Líneas, con level, is_index y band.</translation>
    </message>
    <message>
        <source>Load the Colorado sample</source>
        <translation>Cargar el ejemplo de Colorado</translation>
    </message>
    <message>
        <source>Lobes</source>
        <translation>Lóbulos</translation>
    </message>
    <message>
        <source>Longest gap to fill</source>
        <translation>Hueco más largo que se rellena</translation>
    </message>
    <message>
        <source>Lower KNOTS_X and KNOTS_Y.</source>
        <translation>Reduzca KNOTS_X y KNOTS_Y.</translation>
    </message>
    <message>
        <source>Lowest possible value</source>
        <translation>Valor mínimo posible</translation>
    </message>
    <message>
        <source>MASK lies outside {name}, so the map would be empty.</source>
        <translation>MASK queda fuera de {name}, así que el mapa estaría vacío.</translation>
    </message>
    <message>
        <source>MASK_IS_BARRIER makes a barrier of the edge of MASK. Give MASK too.</source>
        <translation>MASK_IS_BARRIER convierte en barrera el borde de MASK. Indique también MASK.</translation>
    </message>
    <message>
        <source>MATCH_RASTER has no CRS. Set TARGET_CRS to the one that it is in.</source>
        <translation>MATCH_RASTER no tiene SRC. Indique en TARGET_CRS aquel en que está.</translation>
    </message>
    <message>
        <source>MATCH_RASTER is rotated, and maps are north-up. Warp it first, or give EXTENT and CELL_SIZE.</source>
        <translation>MATCH_RASTER está rotado, y los mapas tienen el norte arriba. Reproyéctelo primero, o indique EXTENT y CELL_SIZE.</translation>
    </message>
    <message>
        <source>MAX_DISTANCE is {distance:g} metres, which leaves nearly all of the map NoData.</source>
        <translation>MAX_DISTANCE es de {distance:g} metros, lo que deja casi todo el mapa sin datos.</translation>
    </message>
    <message>
        <source>MEAN is {mean:g}, far outside the values, which run from {low:g} to {high:g}. The map tends to it away from the stations. With a TRANSFORM, give the mean of the transformed values.</source>
        <translation>MEAN es {mean:g}, muy lejos de los valores, que van de {low:g} a {high:g}. El mapa tiende a esa media lejos de las estaciones. Con TRANSFORM, indique la media de los valores transformados.</translation>
    </message>
    <message>
        <source>METHOD {method} needs at least two stations that report together, at different places. Use METHOD auto, or one along time such as linear.</source>
        <translation>METHOD {method} necesita al menos dos estaciones con datos simultáneos, en lugares distintos. Use METHOD auto, o uno temporal como linear.</translation>
    </message>
    <message>
        <source>METHOD {method} needs the stations' positions. Give STATIONS, or use METHOD auto.</source>
        <translation>METHOD {method} necesita las posiciones de las estaciones. Indique STATIONS o use METHOD auto.</translation>
    </message>
    <message>
        <source>MINIMUM ({low:g}) must be below MAXIMUM ({high:g}).</source>
        <translation>MINIMUM ({low:g}) debe ser menor que MAXIMUM ({high:g}).</translation>
    </message>
    <message>
        <source>MINIMUM and MAXIMUM are not used: a probability lies between 0 and 1.</source>
        <translation>MINIMUM y MAXIMUM no se usan: una probabilidad está entre 0 y 1.</translation>
    </message>
    <message>
        <source>MIN_POINTS is {fewest}, but there are only {count} stations. Lower it.</source>
        <translation>MIN_POINTS es {fewest}, pero solo hay {count} estaciones. Redúzcalo.</translation>
    </message>
    <message>
        <source>MSSE (best near 1)</source>
        <translation>MSSE (mejor cerca de 1)</translation>
    </message>
    <message>
        <source>Make a map</source>
        <translation>Hacer un mapa</translation>
    </message>
    <message>
        <source>Makes a DEM or a lake's bed from contours, spot heights and soundings. The surface is smooth, stays between neighbouring contours, and has rounded summits and no terraces.</source>
        <translation>Crea un DEM o el fondo de un lago a partir de curvas de nivel, cotas y sondeos. La superficie es suave, se mantiene entre curvas vecinas y tiene cumbres redondeadas, sin terrazas.</translation>
    </message>
    <message>
        <source>Manual</source>
        <translation>Manual</translation>
    </message>
    <message>
        <source>Many stations lie almost on top of another, such as {twins}, so validation predicts each from its twin and the score flatters the map. If they are one site, give them the same coordinates, with TIME_FIELD if they differ in time. Otherwise use VALIDATION=block.</source>
        <translation>Muchas estaciones están casi encima de otra, como {twins}, así que la validación predice cada una con su gemela y la puntuación favorece al mapa. Si son un mismo sitio, deles las mismas coordenadas, con TIME_FIELD si difieren en el tiempo. Si no, use VALIDATION=block.</translation>
    </message>
    <message>
        <source>Map</source>
        <translation>Mapa</translation>
    </message>
    <message>
        <source>Map of classes</source>
        <translation>Mapa de clases</translation>
    </message>
    <message>
        <source>Map the probability that the value exceeds this.</source>
        <translation>Representa la probabilidad de que el valor supere este umbral.</translation>
    </message>
    <message>
        <source>Map the probability that the value exceeds this. Empty: map the value.</source>
        <translation>Representa la probabilidad de que el valor supere este umbral. Vacío: representa el valor.</translation>
    </message>
    <message>
        <source>Maps</source>
        <translation>Mapas</translation>
    </message>
    <message>
        <source>Maps air temperature on a DEM. Besides height, it learns from the stations how much valleys, hills, slopes and the sea matter on each date, so cold pools lie in the valleys and the hills above an inversion are warm. The report says which of them mattered.</source>
        <translation>Cartografía la temperatura del aire sobre un DEM. Además de la altura, aprende de las estaciones cuánto importan en cada fecha los valles, las lomas, las pendientes y el mar, de modo que el aire frío queda en los valles y las lomas sobre una inversión son cálidas. El informe dice cuáles importaron.</translation>
    </message>
    <message>
        <source>Maps rain or snow with dry areas of exactly 0, its peaks kept and nothing negative, and the chance of rain too. Radar or a satellite may be the background. A series learns which gauges are the wetter ones. The report says how well wet is told from dry.</source>
        <translation>Cartografía la lluvia o la nieve con zonas secas de exactamente 0, sus picos conservados y nada negativo, y también la probabilidad de lluvia. Un radar o un satélite pueden ser el campo de fondo. Una serie aprende qué pluviómetros son los más lluviosos. El informe dice qué tan bien se distingue lo lluvioso de lo seco.</translation>
    </message>
    <message>
        <source>Maps temperature with Barnes analysis and a trend on elevation, then draws its isotherms.</source>
        <translation>Interpola la temperatura con el análisis de Barnes y una tendencia con la elevación, y luego traza sus isotermas.</translation>
    </message>
    <message>
        <source>Maps temperature with Barnes analysis and a trend on elevation, then draws its isotherms. To try it, load the Colorado sample from the Plugins menu, and choose its stations with tmean_mam, its elevation, and elev as the stations' height.</source>
        <translation>Interpola la temperatura con el análisis de Barnes y una tendencia con la elevación, y luego traza sus isotermas. Para probarlo, cargue el ejemplo de Colorado desde el menú Complementos y elija sus estaciones con tmean_mam, su elevación, y elev como altitud de las estaciones.</translation>
    </message>
    <message>
        <source>Maps the likeliest class in each cell, with a colour and a name for each, and the probability of every class. Validation gives the share of stations that it gets right, and a confusion matrix.</source>
        <translation>Cartografía la clase más probable de cada celda, con un color y un nombre para cada una, y la probabilidad de cada clase. La validación da la proporción de estaciones acertadas y una matriz de confusión.</translation>
    </message>
    <message>
        <source>Maps the probability that the value exceeds a threshold, by ordinary kriging of 1 where a station does and 0 where it doesn't. The variogram is that of those ones and zeros.</source>
        <translation>Representa la probabilidad de que el valor supere un umbral, por kriging ordinario de 1 donde una estación lo supera y 0 donde no. El variograma es el de esos unos y ceros.</translation>
    </message>
    <message>
        <source>Maps the wind's speed and direction, and draws it with arrows. Directions are from true north in any projection, and speed isn't lost between stations whose directions disagree. A DEM, covariates and a background shape the speed only.</source>
        <translation>Cartografía la velocidad y la dirección del viento, y lo dibuja con flechas. Las direcciones parten del norte verdadero en cualquier proyección, y no se pierde velocidad entre estaciones cuyas direcciones discrepan. Un DEM, las covariables y un campo de fondo solo dan forma a la velocidad.</translation>
    </message>
    <message>
        <source>Mask</source>
        <translation>Máscara</translation>
    </message>
    <message>
        <source>Match a raster</source>
        <translation>Alinear con un ráster</translation>
    </message>
    <message>
        <source>Matérn's ν (gstat's kappa; 0.5 is exponential), or the exponent of the power model, below 2. Other models ignore it. Empty: fitted.</source>
        <translation>La ν de Matérn (kappa en gstat; 0.5 es el exponencial), o el exponente del modelo power, menor que 2. Los demás modelos la ignoran. Vacío: se ajusta.</translation>
    </message>
    <message>
        <source>Mean absolute error</source>
        <translation>Error absoluto medio</translation>
    </message>
    <message>
        <source>Mean kriging variance now</source>
        <translation>Varianza media de kriging actual</translation>
    </message>
    <message>
        <source>Mean kriging variance with the sites</source>
        <translation>Varianza media de kriging con los sitios</translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation>Significado</translation>
    </message>
    <message>
        <source>Means</source>
        <translation>Medias</translation>
    </message>
    <message>
        <source>Means over polygons</source>
        <translation>Medias por polígono</translation>
    </message>
    <message>
        <source>Merged with another at the same place</source>
        <translation>Fusionadas con otra del mismo lugar</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Método</translation>
    </message>
    <message>
        <source>Methods</source>
        <translation>Métodos</translation>
    </message>
    <message>
        <source>Minimum curvature</source>
        <translation>Curvatura mínima</translation>
    </message>
    <message>
        <source>Misfit that remains (RMS)</source>
        <translation>Desajuste restante (RMS)</translation>
    </message>
    <message>
        <source>Misses</source>
        <translation>Fallos</translation>
    </message>
    <message>
        <source>Missing nodes in holes one or two nodes wide were filled from their rows and columns: {count:,} of {total:,}.</source>
        <translation>Los nodos faltantes en huecos de uno o dos nodos de ancho se rellenaron a partir de sus filas y columnas: {count:,} de {total:,}.</translation>
    </message>
    <message>
        <source>Missing nodes in wide holes or at the edge leave NoData around them: {count:,} of {total:,}. To fill them, use a method for scattered points, such as naturalneighbour.</source>
        <translation>Los nodos faltantes en huecos amplios o en el borde dejan celdas sin datos a su alrededor: {count:,} de {total:,}. Para rellenarlas, use un método para puntos dispersos, como naturalneighbour.</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>Modelo</translation>
    </message>
    <message>
        <source>Monthly anomalies from daily readings</source>
        <translation>Anomalías mensuales a partir de lecturas diarias</translation>
    </message>
    <message>
        <source>More columns to check, each as a snapshot of its own.</source>
        <translation>Más columnas que revisar, cada una como un instante aparte.</translation>
    </message>
    <message>
        <source>More data, as lines</source>
        <translation>Más datos, como líneas</translation>
    </message>
    <message>
        <source>More than a tenth of the readings are flagged, most at {stations}. Look at them before leaving them out.</source>
        <translation>Más de una décima parte de las lecturas están marcadas, sobre todo en {stations}. Revíselas antes de omitirlas.</translation>
    </message>
    <message>
        <source>More value fields</source>
        <translation>Campos de valor adicionales</translation>
    </message>
    <message>
        <source>Most of the error lies in the gaps between stations. MAX_DISTANCE leaves them blank.</source>
        <translation>La mayor parte del error está en los huecos entre estaciones. MAX_DISTANCE los deja en blanco.</translation>
    </message>
    <message>
        <source>Most of the {count:,} times have readings from only one or two places. Readings share a band only if their times are equal: round the times, for example to the hour or the day.</source>
        <translation>La mayoría de los {count:,} momentos tiene lecturas de solo uno o dos lugares. Las lecturas comparten banda solo si sus tiempos coinciden: redondéelos, por ejemplo a la hora o al día.</translation>
    </message>
    <message>
        <source>Most places have several rows (up to {count}) for each time, which were merged. If the hour, day or month has a field of its own, give the finest as TIME_FIELD. If the rows are of different variables or depths, filter the table to one.</source>
        <translation>La mayoría de los lugares tiene varias filas (hasta {count}) por momento, que se fusionaron. Si la hora, el día o el mes tienen campo propio, indique el más fino en TIME_FIELD. Si las filas son de distintas variables o profundidades, filtre la tabla para dejar una.</translation>
    </message>
    <message>
        <source>Most rows are left out as flagged in {field}, whose flags are: {flags}. Give those that mean a good reading in GOOD_FLAGS.</source>
        <translation>La mayoría de las filas se omiten por estar marcadas en {field}, cuyas marcas son: {flags}. Indique en GOOD_FLAGS las que significan una lectura buena.</translation>
    </message>
    <message>
        <source>Most stations could not be predicted from the others, so the score speaks for few.</source>
        <translation>La mayoría de las estaciones no se pudo predecir a partir de las demás, así que la evaluación representa a pocas.</translation>
    </message>
    <message>
        <source>Most times have several readings of a station, such as rows {rows}, which count as one. If the hour, day or month has a field of its own, give the finest as TIME_FIELD. If the rows are of different stations, set STATION_FIELD; if of different variables, filter the table.</source>
        <translation>La mayoría de los tiempos tienen varias lecturas de una estación, como las filas {rows}, que cuentan como una. Si la hora, el día o el mes tiene su propio campo, indique el más fino en TIME_FIELD. Si las filas son de estaciones distintas, indique STATION_FIELD; si son de variables distintas, filtre la tabla.</translation>
    </message>
    <message>
        <source>Multi-Gaussian kriging</source>
        <translation>Kriging multigaussiano</translation>
    </message>
    <message>
        <source>ND in {field} (rows {rows}) is read as “no data”, and left out. To confirm that, give ND in MISSING_VALUES. If it means “not detected”, the map is too high there: set NON_DETECTS.</source>
        <translation>ND en {field} (filas {rows}) se lee como «no hay dato» y se omite. Para confirmarlo, indique ND en MISSING_VALUES. Si significa «no detectado», el mapa es demasiado alto allí: indique NON_DETECTS.</translation>
    </message>
    <message>
        <source>ND in {field} (rows {rows}) is read as “not detected”. To confirm that, set NON_DETECTS or DETECTION_LIMIT. If it means “no data”, give ND in MISSING_VALUES.</source>
        <translation>ND en {field} (filas {rows}) se lee como «no detectado». Para confirmarlo, indique NON_DETECTS o DETECTION_LIMIT. Si significa «no hay dato», indique ND en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>NEIGHBOURS can be at most {limit}, or 0 for all stations.</source>
        <translation>NEIGHBOURS puede ser como máximo {limit}, o 0 para todas las estaciones.</translation>
    </message>
    <message>
        <source>NEIGHBOURS was raised to {count}, the fewest that a patch needs.</source>
        <translation>NEIGHBOURS se elevó a {count}, el mínimo que necesita un parche.</translation>
    </message>
    <message>
        <source>NUGGET and PSILL add up to {sill:.3g}, but they describe normal scores, whose variance is 1. That biases the map. Scale them to add up to 1, or leave them empty.</source>
        <translation>NUGGET y PSILL suman {sill:.3g}, pero describen puntuaciones normales, cuya varianza es 1. Eso sesga el mapa. Reescálelos para que sumen 1, o déjelos vacíos.</translation>
    </message>
    <message>
        <source>NUGGET and PSILL are both 0, so every standard error is 0. Leave them empty to fit them.</source>
        <translation>NUGGET y PSILL son ambos 0, así que todos los errores estándar son 0. Déjelos vacíos para que se ajusten.</translation>
    </message>
    <message>
        <source>NUGGET and PSILL imply a variance of {implied:.3g}, but the transformed values have one of {variance:.3g}. That inflates the map. Give the variogram of the transformed values, or leave them empty.</source>
        <translation>NUGGET y PSILL implican una varianza de {implied:.3g}, pero la de los valores transformados es {variance:.3g}. Eso infla el mapa. Indique el variograma de los valores transformados, o déjelos vacíos.</translation>
    </message>
    <message>
        <source>Name a file in OUTPUT or OUTPUT_BANDS.</source>
        <translation>Indique un archivo en OUTPUT o en OUTPUT_BANDS.</translation>
    </message>
    <message>
        <source>Names or codes, of up to 60 classes.</source>
        <translation>Nombres o códigos, de hasta 60 clases.</translation>
    </message>
    <message>
        <source>Names the borehole, track or line of each reading. Validation then leaves out whole groups.</source>
        <translation>Indica el sondeo, el recorrido o la línea de cada lectura. La validación excluye entonces grupos enteros.</translation>
    </message>
    <message>
        <source>Natural neighbour (Sibson)</source>
        <translation>Vecino natural (Sibson)</translation>
    </message>
    <message>
        <source>Near 1 when the standard errors are honest; above 1 when they are too small.</source>
        <translation>Cerca de 1 si los errores estándar son realistas; mayor que 1 si son demasiado pequeños.</translation>
    </message>
    <message>
        <source>Nearest neighbour</source>
        <translation>Vecino más próximo</translation>
    </message>
    <message>
        <source>Nearly every station is inside a barrier. To keep influence within a polygon such as a lake, give it as MASK with MASK_IS_BARRIER, and not as BARRIERS.</source>
        <translation>Casi todas las estaciones están dentro de una barrera. Para que la influencia no salga de un polígono, como un lago, indíquelo en MASK con MASK_IS_BARRIER, y no en BARRIERS.</translation>
    </message>
    <message>
        <source>Nearness to the sea</source>
        <translation>Cercanía al mar</translation>
    </message>
    <message>
        <source>Neighbours</source>
        <translation>Vecinos</translation>
    </message>
    <message>
        <source>Neighbours and triangles</source>
        <translation>Vecinos y triángulos</translation>
    </message>
    <message>
        <source>NetCDF</source>
        <translation>NetCDF</translation>
    </message>
    <message>
        <source>No Dask scheduler answers at {address} ({reason}). Check that it is running and that SCHEDULER has the form tcp://host:8786, or leave SCHEDULER empty to work here.</source>
        <translation>Ningún planificador de Dask responde en {address} ({reason}). Compruebe que esté en marcha y que SCHEDULER tenga la forma tcp://host:8786, o deje SCHEDULER vacío para trabajar en este equipo.</translation>
    </message>
    <message>
        <source>No OUTPUT was given, so no raster is made.</source>
        <translation>No se indicó OUTPUT, así que no se genera ningún ráster.</translation>
    </message>
    <message>
        <source>No OUTPUT was given, so the flags are only counted and no table is written.</source>
        <translation>No se indicó OUTPUT, así que solo se cuentan las marcas y no se escribe ninguna tabla.</translation>
    </message>
    <message>
        <source>No OUTPUT was given, so the method is only scored and no map is written.</source>
        <translation>No se indicó OUTPUT, así que solo se evalúa el método y no se escribe ningún mapa.</translation>
    </message>
    <message>
        <source>No OUTPUT was given, so the method is only scored and no table is written.</source>
        <translation>No se indicó OUTPUT, así que solo se evalúa el método y no se escribe ninguna tabla.</translation>
    </message>
    <message>
        <source>No band could be mapped. {reason}</source>
        <translation>No se pudo interpolar ninguna banda. {reason}</translation>
    </message>
    <message>
        <source>No direction in {field} is above {highest:g}. If they are tens of degrees, sectors or radians, convert them to degrees.</source>
        <translation>Ninguna dirección de {field} supera {highest:g}. Si son decenas de grados, sectores o radianes, conviértalas a grados.</translation>
    </message>
    <message>
        <source>No longitude or latitude in {table} has a fraction above .60, as if 49.30 stood for 49° 30′. If so, stations are up to 45 km off: set DEGREE_FORMAT to dd.mm or dd.mmss. If they are decimal degrees, set it to decimal.</source>
        <translation>Ninguna longitud ni latitud de {table} tiene una fracción mayor que .60, como si 49.30 significara 49° 30′. Si es así, las estaciones están desplazadas hasta 45 km: ponga DEGREE_FORMAT en dd.mm o dd.mmss. Si son grados decimales, póngalo en decimal.</translation>
    </message>
    <message>
        <source>No method could be ranked. {reasons}</source>
        <translation>No se pudo clasificar ningún método. {reasons}</translation>
    </message>
    <message>
        <source>No method is convincingly better than the mean. Any map of these values may show only noise.</source>
        <translation>Ningún método supera claramente a la media. Cualquier mapa de estos valores puede mostrar solo ruido.</translation>
    </message>
    <message>
        <source>No part of ZONES is on the map. Check their CRS, and that COVARIATES, EXTENT and MASK cover them.</source>
        <translation>Ninguna parte de ZONES está en el mapa. Revise su SRC y que COVARIATES, EXTENT y MASK las cubran.</translation>
    </message>
    <message>
        <source>No part of ZONES is within MAX_DISTANCE of a station. Raise it: it is in metres.</source>
        <translation>Ninguna parte de ZONES está a menos de MAX_DISTANCE de una estación. Auméntela: está en metros.</translation>
    </message>
    <message>
        <source>No period lies between BASE_START and BASE_END. The record runs from {first} to {last}.</source>
        <translation>No hay ningún periodo entre BASE_START y BASE_END. El registro va de {first} a {last}.</translation>
    </message>
    <message>
        <source>No reading falls in these periods, which are empty: {dates}.</source>
        <translation>Ninguna lectura cae en estos periodos, que quedan vacíos: {dates}.</translation>
    </message>
    <message>
        <source>No reading is negative, so no fill is. Set MINIMUM to allow that.</source>
        <translation>Ninguna lectura es negativa, así que ningún relleno lo es. Indique MINIMUM para permitirlo.</translation>
    </message>
    <message>
        <source>No row lies between {first} and {last}. Check those dates for a mistyped year.</source>
        <translation>No hay ninguna fila entre {first} y {last}. Compruebe si esas fechas tienen un año mal escrito.</translation>
    </message>
    <message>
        <source>No row of {table} can be used ({causes}).</source>
        <translation>No se puede usar ninguna fila de {table} ({causes}).</translation>
    </message>
    <message>
        <source>No row of {table} has both a station and a time.</source>
        <translation>Ninguna fila de {table} tiene a la vez estación y tiempo.</translation>
    </message>
    <message>
        <source>No station could be predicted from the others, so the map has no score.</source>
        <translation>Ninguna estación se pudo predecir a partir de las demás, así que el mapa queda sin evaluar.</translation>
    </message>
    <message>
        <source>No station has a class of “{name}”. Check that its raster covers the stations and that both have the right CRS, or give the stations' own classes in CLASS_FIELDS.</source>
        <translation>Ninguna estación tiene una clase de «{name}». Compruebe que su ráster cubre las estaciones y que ambos tienen el SRC correcto, o indique las clases de las estaciones en CLASS_FIELDS.</translation>
    </message>
    <message>
        <source>No station has a position. Check INPUT, X_FIELD and Y_FIELD.</source>
        <translation>Ninguna estación tiene posición. Revise INPUT, X_FIELD e Y_FIELD.</translation>
    </message>
    <message>
        <source>No station has a value of every covariate. Check that the rasters cover the stations and that both have the right CRS, or give COVARIATE_FIELDS. Tiles of one DEM must be merged first.</source>
        <translation>Ninguna estación tiene valor en todas las covariables. Compruebe que los rásteres cubran las estaciones y que ambos tengan el SRC correcto, o indique COVARIATE_FIELDS. Las teselas de un mismo DEM deben combinarse primero.</translation>
    </message>
    <message>
        <source>No station has the hour from {time}. If the clocks went forward then, it is no gap: give the times with their offsets from UTC.</source>
        <translation>Ninguna estación tiene la hora que empieza en {time}. Si entonces se adelantaron los relojes, no es un hueco: dé los tiempos con su diferencia respecto a UTC.</translation>
    </message>
    <message>
        <source>No station lies inside MASK. The map is made from the stations outside it.</source>
        <translation>No hay ninguna estación dentro de MASK. El mapa se hace con las estaciones de fuera.</translation>
    </message>
    <message>
        <source>No station of {table} ({ids}) is in the field {field} of {places} ({known}). Ids are compared as text, so 007 is not 7. Check STATION_FIELD.</source>
        <translation>Ninguna estación de {table} ({ids}) está en el campo {field} de {places} ({known}). Los identificadores se comparan como texto, así que 007 no es 7. Revise STATION_FIELD.</translation>
    </message>
    <message>
        <source>No station was predicted by all of the methods. List fewer in METHODS.</source>
        <translation>Ninguna estación fue predicha por todos los métodos. Indique menos en METHODS.</translation>
    </message>
    <message>
        <source>No two stations are within {cutoff:.6g} m of each other. Give a larger CUTOFF.</source>
        <translation>No hay dos estaciones a menos de {cutoff:.6g} m entre sí. Indique un CUTOFF mayor.</translation>
    </message>
    <message>
        <source>No variogram was fitted, so one is assumed where it wasn't given. Only the gains' ratios count.</source>
        <translation>No se ajustó ningún variograma, así que se supone lo que no se indicó de él. Solo cuentan las proporciones entre las ganancias.</translation>
    </message>
    <message>
        <source>Non-detects in {field} are read as {value}: {count:,}. NON_DETECTS sets this.</source>
        <translation>Los no detectados de {field} se leen como {value}: {count:,}. Lo decide NON_DETECTS.</translation>
    </message>
    <message>
        <source>Non-detects in {field} whose limit is above the threshold, {cutoff:g}, may lie on either side of it, and {count:,} are left out. To count them as below it, set NON_DETECTS=zero.</source>
        <translation>Los no detectados de {field} cuyo límite supera el umbral, {cutoff:g}, pueden estar a cualquier lado de él, y se omiten {count:,}. Para contarlos por debajo, use NON_DETECTS=zero.</translation>
    </message>
    <message>
        <source>Normals have no anomaly. Set PERIOD=month, or ANOMALY=none.</source>
        <translation>Las normales no tienen anomalía. Ponga PERIOD=month o ANOMALY=none.</translation>
    </message>
    <message>
        <source>Not predicted</source>
        <translation>Sin predicción</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>Notas</translation>
    </message>
    <message>
        <source>Nothing is selected in “{layer}”. Select features, or use the whole layer.</source>
        <translation>No hay nada seleccionado en «{layer}». Seleccione objetos o use la capa entera.</translation>
    </message>
    <message>
        <source>Nothing is written then. For runs that nobody watches.</source>
        <translation>En ese caso no se escribe nada. Para ejecuciones que nadie vigila.</translation>
    </message>
    <message>
        <source>Nothing was installed. Try again, or put these files in a folder and give it to isofield:setup as WHEELS: {files}</source>
        <translation>No se instaló nada. Vuelva a intentarlo, o ponga estos archivos en una carpeta y désela a isofield:setup como WHEELS: {files}</translation>
    </message>
    <message>
        <source>Nothing was validated, so there is no score.</source>
        <translation>No se validó nada, así que no hay evaluación.</translation>
    </message>
    <message>
        <source>Nugget</source>
        <translation>Pepita</translation>
    </message>
    <message>
        <source>Number of sites</source>
        <translation>Número de sitios</translation>
    </message>
    <message>
        <source>Numbers separated by spaces, such as 1 5 10 25 50.</source>
        <translation>Números separados por espacios, como 1 5 10 25 50.</translation>
    </message>
    <message>
        <source>OUTPUT_PROBABILITY is the chance of exceeding THRESHOLD. Give that too.</source>
        <translation>OUTPUT_PROBABILITY es la probabilidad de superar THRESHOLD. Indíquelo también.</translation>
    </message>
    <message>
        <source>OUTPUT_PROBABILITY is the chance that the value exceeds this.</source>
        <translation>OUTPUT_PROBABILITY es la probabilidad de que el valor supere este.</translation>
    </message>
    <message>
        <source>Observed</source>
        <translation>Observado</translation>
    </message>
    <message>
        <source>Observed against predicted, and a histogram of the residuals</source>
        <translation>Observado frente a predicho, e histograma de los residuos</translation>
    </message>
    <message>
        <source>Of the readings in each period: mean for temperature, sum for rain, minimum or maximum.</source>
        <translation>De las lecturas de cada periodo: mean (media) para la temperatura, sum (suma) para la lluvia, minimum o maximum.</translation>
    </message>
    <message>
        <source>Of {n:,} stations that were held out, {accuracy:.1%} got their own class. The commonest class alone would get {accuracy_of_commonest:.1%}. Far from the stations, expect fewer to be right.</source>
        <translation>De {n:,} estaciones excluidas, el {accuracy:.1%} recibió su propia clase. La clase más común por sí sola acertaría el {accuracy_of_commonest:.1%}. Lejos de las estaciones, espere menos aciertos.</translation>
    </message>
    <message>
        <source>Of {tried} models that were tried, the map blends these. The sidecar lists them all.</source>
        <translation>De los {tried} modelos probados, el mapa combina estos. El archivo auxiliar los enumera todos.</translation>
    </message>
    <message>
        <source>On hidden readings, the fills are no better than each station's mean. Don't rely on them.</source>
        <translation>En las lecturas ocultas, los rellenos no mejoran la media de cada estación. No confíe en ellos.</translation>
    </message>
    <message>
        <source>On {n:,} hidden readings: RMSE {rmse:.4g}, MAE {mae:.4g}, bias {bias:.2g}. Each station's mean alone has an RMSE of {rmse_of_mean:.4g}.</source>
        <translation>En {n:,} lecturas ocultas: RMSE {rmse:.4g}, MAE {mae:.4g}, sesgo {bias:.2g}. La media de cada estación, por sí sola, tiene un RMSE de {rmse_of_mean:.4g}.</translation>
    </message>
    <message>
        <source>One covariate repeats the others at the stations. Remove it from COVARIATES.</source>
        <translation>Una covariable repite a las demás en las estaciones. Quítela de COVARIATES.</translation>
    </message>
    <message>
        <source>One for each of the further value fields, in their order, separated by spaces or semicolons. Empty: all have the first field's.</source>
        <translation>Uno para cada uno de los demás campos de valores, en su orden, separados por espacios o punto y coma. Vacío: todos tienen el del primer campo.</translation>
    </message>
    <message>
        <source>One mean for the whole area would be off by {error}, so the map tells little.</source>
        <translation>Una sola media para toda el área se desviaría en {error}, así que el mapa dice poco.</translation>
    </message>
    <message>
        <source>One mean for the whole area would be off by {error}, so the map tells much.</source>
        <translation>Una sola media para toda el área se desviaría en {error}, así que el mapa dice mucho.</translation>
    </message>
    <message>
        <source>One mean for the whole area would be off by {error}, so trust the broad pattern only.</source>
        <translation>Una sola media para toda el área se desviaría en {error}, así que confíe solo en el patrón general.</translation>
    </message>
    <message>
        <source>One polynomial in x and y, fitted by least squares. With covariates it is a regression map. Through just enough points, it interpolates them.</source>
        <translation>Un solo polinomio en x e y, ajustado por mínimos cuadrados. Con covariables es un mapa de regresión. Con el número justo de puntos, los interpola.</translation>
    </message>
    <message>
        <source>One polynomial needs every node of the lattice. Missing nodes that cannot be filled: {count:,}. Use bicubicspline, which leaves NoData around them.</source>
        <translation>Un solo polinomio necesita todos los nodos de la malla. Nodos faltantes que no se pueden rellenar: {count:,}. Use bicubicspline, que deja sin datos su entorno.</translation>
    </message>
    <message>
        <source>One polynomial through more than {most} points diverges beyond any use. Leave NEIGHBOURS empty for the local form.</source>
        <translation>Un solo polinomio por más de {most} puntos diverge hasta ser inservible. Deje NEIGHBOURS vacío para usar la forma local.</translation>
    </message>
    <message>
        <source>One polynomial through {width} by {height} lines so spaced can oscillate near the edges (Runge's phenomenon), and magnify errors in the values {growth:.2g} times along an axis. bicubicspline does not.</source>
        <translation>Un solo polinomio por {width} × {height} líneas así espaciadas puede oscilar cerca de los bordes (fenómeno de Runge) y amplificar {growth:.2g} veces los errores de los valores a lo largo de un eje. bicubicspline no lo hace.</translation>
    </message>
    <message>
        <source>One row for each reading, with flag (0 or 1) and reason. The counts are beside it, in NAME.cv.json.</source>
        <translation>Una fila por lectura, con flag (0 o 1) y reason. Los recuentos quedan al lado, en NOMBRE.cv.json.</translation>
    </message>
    <message>
        <source>One row for each reading, with flag (0 or 1), reason, grade, and the neighbours' estimate and score. The counts are beside it, in NAME.cv.json.</source>
        <translation>Una fila por lectura, con flag (0 o 1), reason, grade, y la estimación (estimate) y la puntuación (score) según las vecinas. Los recuentos quedan al lado, en NAME.cv.json.</translation>
    </message>
    <message>
        <source>One self-contained HTML page on the run.</source>
        <translation>Una página HTML autónoma sobre la ejecución.</translation>
    </message>
    <message>
        <source>One station can't tell how far it should reach. Give {name}.</source>
        <translation>Con una sola estación no se puede saber hasta dónde debe influir. Indique {name}.</translation>
    </message>
    <message>
        <source>One tensor Bernstein surface over the stations' bounding box, fitted by least squares.</source>
        <translation>Una sola superficie tensorial de Bernstein sobre el rectángulo envolvente de las estaciones, ajustada por mínimos cuadrados.</translation>
    </message>
    <message>
        <source>One tile killed several workers at {address}. Give them more memory.</source>
        <translation>Una tesela hizo caer varios procesos de trabajo en {address}. Asígneles más memoria.</translation>
    </message>
    <message>
        <source>Only cells in these polygons count.</source>
        <translation>Solo cuentan las celdas dentro de estos polígonos.</translation>
    </message>
    <message>
        <source>Only cells in this rectangle count.</source>
        <translation>Solo cuentan las celdas dentro de este rectángulo.</translation>
    </message>
    <message>
        <source>Only cells this near a station, of any date, count.</source>
        <translation>Solo cuentan las celdas a esta distancia o menos de una estación, de cualquier fecha.</translation>
    </message>
    <message>
        <source>Only some times in {field} have an offset from UTC. The rest are taken as UTC.</source>
        <translation>Solo algunos tiempos de {field} llevan diferencia con UTC. El resto se toma como UTC.</translation>
    </message>
    <message>
        <source>Only stations within this distance count, and a cell with none is NoData. Empty: no limit.</source>
        <translation>Solo cuentan las estaciones dentro de esta distancia, y una celda sin ninguna queda sin datos. Vacío: sin límite.</translation>
    </message>
    <message>
        <source>Only the first of the {count} bands of {path} is used.</source>
        <translation>Solo se usa la primera de las {count} bandas de {path}.</translation>
    </message>
    <message>
        <source>Only {count:,} of the {promised:,} features of “{layer}” could be read. Its file may be damaged or cut short: check its attribute table, or get a new copy.</source>
        <translation>Solo se pudieron leer {count:,} de los {promised:,} objetos de «{layer}». Su archivo puede estar dañado o truncado: revise su tabla de atributos o consiga otra copia.</translation>
    </message>
    <message>
        <source>Open in kriging…</source>
        <translation>Abrir en kriging…</translation>
    </message>
    <message>
        <source>Open the samples' folder</source>
        <translation>Abrir la carpeta de las muestras</translation>
    </message>
    <message>
        <source>Or a raster</source>
        <translation>O un ráster</translation>
    </message>
    <message>
        <source>Or from its sidecar:</source>
        <translation>O desde su archivo auxiliar:</translation>
    </message>
    <message>
        <source>Or these levels</source>
        <translation>O estos niveles</translation>
    </message>
    <message>
        <source>Order of dates</source>
        <translation>Orden de las fechas</translation>
    </message>
    <message>
        <source>Ordinary kriging</source>
        <translation>Kriging ordinario</translation>
    </message>
    <message>
        <source>Outliers</source>
        <translation>Valores atípicos</translation>
    </message>
    <message>
        <source>Over nine tenths of the map is NoData. Check that any covariate or background covers it, and that any radius, in metres, is large enough.</source>
        <translation>Más de nueve décimas partes del mapa están sin datos. Compruebe que las covariables o el campo de fondo lo cubran, y que el radio, en metros, sea suficiente.</translation>
    </message>
    <message>
        <source>Overrides the layer's own. Empty: lon/lat columns mean EPSG:4326, and others a plane in its own units.</source>
        <translation>Sustituye al de la capa. Vacío: las columnas lon/lat significan EPSG:4326, y las demás, un plano en sus propias unidades.</translation>
    </message>
    <message>
        <source>P(Z &gt; THRESHOLD) = Σ λᵢ · [zᵢ &gt; THRESHOLD] + Σ νᵢ · rankᵢ, with Σ λᵢ = 1 and Σ νᵢ = 0</source>
        <translation>P(Z &gt; THRESHOLD) = Σ λᵢ · [zᵢ &gt; THRESHOLD] + Σ νᵢ · ordenᵢ, con Σ λᵢ = 1 y Σ νᵢ = 0</translation>
    </message>
    <message>
        <source>P(Z &gt; THRESHOLD) = Σ λᵢ · [zᵢ &gt; THRESHOLD], kept within 0 to 1</source>
        <translation>P(Z &gt; THRESHOLD) = Σ λᵢ · [zᵢ &gt; THRESHOLD], acotada entre 0 y 1</translation>
    </message>
    <message>
        <source>P(class k) = Σ λᵢ · [classᵢ = k], raised to 0 where negative, and scaled to sum to 1</source>
        <translation>P(clase k) = Σ λᵢ · [claseᵢ = k], elevada a 0 si es negativa, y escalada para que sumen 1</translation>
    </message>
    <message>
        <source>PLOT needs the package matplotlib. Install it, or leave PLOT empty.</source>
        <translation>PLOT necesita el paquete matplotlib. Instálelo o deje PLOT vacío.</translation>
    </message>
    <message>
        <source>PREDICTIONS needs points to predict at. Give them in PREDICT_AT.</source>
        <translation>PREDICTIONS necesita puntos en los que predecir. Indíquelos en PREDICT_AT.</translation>
    </message>
    <message>
        <source>PREDICT_AT has no CRS, and is taken to be in the map's, {crs}.</source>
        <translation>PREDICT_AT no tiene SRC, y se supone que está en el del mapa, {crs}.</translation>
    </message>
    <message>
        <source>PREDICT_AT has points ({count:,}) far from every station, where a prediction means little. Check their coordinates and CRS.</source>
        <translation>PREDICT_AT tiene puntos ({count:,}) lejos de todas las estaciones, donde una predicción significa poco. Revise sus coordenadas y su SRC.</translation>
    </message>
    <message>
        <source>PREDICT_AT was given without PREDICTIONS, so no prediction is written.</source>
        <translation>Se indicó PREDICT_AT sin PREDICTIONS, así que no se escribe ninguna predicción.</translation>
    </message>
    <message>
        <source>Pairs further apart are left out of the table. Empty: a third of the stations' diagonal.</source>
        <translation>Los pares más separados se omiten de la tabla. Vacío: un tercio de la diagonal de las estaciones.</translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation>Parámetro</translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation>Parámetros</translation>
    </message>
    <message>
        <source>Partial sill</source>
        <translation>Meseta parcial</translation>
    </message>
    <message>
        <source>Pass</source>
        <translation>Pasada</translation>
    </message>
    <message>
        <source>Pass {run} of {asked} changed no station by as much as TOLERANCE, so it was the last.</source>
        <translation>La pasada {run} de {asked} no cambió ninguna estación tanto como TOLERANCE, así que fue la última.</translation>
    </message>
    <message>
        <source>Passed</source>
        <translation>Aceptadas</translation>
    </message>
    <message>
        <source>Passes</source>
        <translation>Pasadas</translation>
    </message>
    <message>
        <source>Passes cubic splines along the rows and columns of a lattice of points or a raster. The map passes through every node, and its slope and curvature are continuous.</source>
        <translation>Traza splines cúbicos por las filas y columnas de una malla de puntos o de un ráster. El mapa pasa por todos los nodos, y su pendiente y su curvatura son continuas.</translation>
    </message>
    <message>
        <source>Passes one polynomial through every node of a small lattice. On many evenly spaced lines it oscillates near the edges (Runge's phenomenon), and warns of that.</source>
        <translation>Hace pasar un solo polinomio por todos los nodos de una malla pequeña. Con muchas líneas equiespaciadas oscila cerca de los bordes (fenómeno de Runge), y lo advierte.</translation>
    </message>
    <message>
        <source>Patches of {count:,} among {stations:,} stations would take too long to solve. Leave NEIGHBOURS empty, or give a number such as 40.</source>
        <translation>Resolver parches de {count:,} entre {stations:,} estaciones tardaría demasiado. Deje NEIGHBOURS vacío o indique un número como 40.</translation>
    </message>
    <message>
        <source>Period</source>
        <translation>Periodo</translation>
    </message>
    <message>
        <source>Periods</source>
        <translation>Periodos</translation>
    </message>
    <message>
        <source>Periods: {count:,}, from {first} to {last}.</source>
        <translation>Periodos: {count:,}, de {first} a {last}.</translation>
    </message>
    <message>
        <source>Places have many rows (up to {count}), which were merged into one. If they are readings at different times, set TIME_FIELD to get a band for each time.</source>
        <translation>Hay lugares con muchas filas (hasta {count}), que se fusionaron en una. Si son lecturas de distintos momentos, indique TIME_FIELD para obtener una banda por momento.</translation>
    </message>
    <message>
        <source>Plot</source>
        <translation>Gráfico</translation>
    </message>
    <message>
        <source>Points of the second variables</source>
        <translation>Puntos de las variables secundarias</translation>
    </message>
    <message>
        <source>Points or a table, read like the stations. With predictions and no map asked for, no raster is made.</source>
        <translation>Puntos o una tabla, que se leen como las estaciones. Si se piden predicciones y ningún mapa, no se genera ráster.</translation>
    </message>
    <message>
        <source>Points with a missing or infinite number are left out: {count}.</source>
        <translation>Se omiten los puntos con un número faltante o infinito: {count}.</translation>
    </message>
    <message>
        <source>Polygons of {name} that were invalid, and were repaired: {count}.</source>
        <translation>Polígonos de {name} que no eran válidos y se repararon: {count}.</translation>
    </message>
    <message>
        <source>Polygons such as catchments. They may overlap, be tiny, or have several parts.</source>
        <translation>Polígonos, como cuencas. Pueden solaparse, ser diminutos o tener varias partes.</translation>
    </message>
    <message>
        <source>Polygons with the same “{field}” make one zone.</source>
        <translation>Los polígonos con el mismo «{field}» forman una sola zona.</translation>
    </message>
    <message>
        <source>Polygons, with lower, upper and band. Each holds the values above lower, up to upper.</source>
        <translation>Polígonos, con lower, upper y band. Cada uno contiene los valores mayores que lower, hasta upper.</translation>
    </message>
    <message>
        <source>Positions in {table} are read from {x} and {y}.</source>
        <translation>Las posiciones de {table} se leen de {x} y {y}.</translation>
    </message>
    <message>
        <source>Possibly: {text}</source>
        <translation>Posiblemente: {text}</translation>
    </message>
    <message>
        <source>Power</source>
        <translation>Potencia</translation>
    </message>
    <message>
        <source>Precipitation can't be negative. List any codes in MISSING_VALUES.</source>
        <translation>La precipitación no puede ser negativa. Indique los códigos en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>Precipitation map</source>
        <translation>Mapa de precipitación</translation>
    </message>
    <message>
        <source>Predict at these points</source>
        <translation>Predecir en estos puntos</translation>
    </message>
    <message>
        <source>Predicted</source>
        <translation>Predicho</translation>
    </message>
    <message>
        <source>Predicted − observed</source>
        <translation>Predicho − observado</translation>
    </message>
    <message>
        <source>Predictions</source>
        <translation>Predicciones</translation>
    </message>
    <message>
        <source>Predictions are empty ({count:,} of {total:,}) where a point lacks a position or a covariate, or lies beyond the method's reach.</source>
        <translation>Las predicciones quedan vacías ({count:,} de {total:,}) donde a un punto le falta la posición o una covariable, o está fuera del alcance del método.</translation>
    </message>
    <message>
        <source>Probabilities</source>
        <translation>Probabilidades</translation>
    </message>
    <message>
        <source>Probability</source>
        <translation>Probabilidad</translation>
    </message>
    <message>
        <source>Probability kriging</source>
        <translation>Kriging de probabilidad</translation>
    </message>
    <message>
        <source>QGIS closed when it first tried the accelerator, so that stays off. To try it again, delete {path}</source>
        <translation>QGIS se cerró al probar el acelerador por primera vez, así que queda desactivado. Para probarlo de nuevo, borre {path}</translation>
    </message>
    <message>
        <source>QGIS left lines of its file out of “{layer}”, and they are read too: {count:,}.</source>
        <translation>QGIS dejó fuera de «{layer}» líneas de su archivo, que también se leen: {count:,}.</translation>
    </message>
    <message>
        <source>QUANTILES is “{text}”, but must be shares between 0 and 1, such as 0.05 0.5 0.95.</source>
        <translation>QUANTILES es «{text}», pero deben ser fracciones entre 0 y 1, como 0.05 0.5 0.95.</translation>
    </message>
    <message>
        <source>Quantile {share:g}</source>
        <translation>Cuantil {share:g}</translation>
    </message>
    <message>
        <source>Quantiles</source>
        <translation>Cuantiles</translation>
    </message>
    <message>
        <source>RASTER_BANDS asks for “{choice}”, which is not one band of {name}. Give a number from 1 to {count}, or a band's name or date.</source>
        <translation>RASTER_BANDS pide «{choice}», que no es una banda única de {name}. Indique un número de 1 a {count}, o el nombre o la fecha de una banda.</translation>
    </message>
    <message>
        <source>RASTER_BANDS names “{name}”, and the rasters are: {names}. Use a file's name without its ending.</source>
        <translation>RASTER_BANDS nombra «{name}», y los rásteres son: {names}. Use el nombre de un archivo sin su extensión.</translation>
    </message>
    <message>
        <source>REPORT needs the package matplotlib. Install it, or leave REPORT empty.</source>
        <translation>REPORT necesita el paquete matplotlib. Instálelo o deje REPORT vacío.</translation>
    </message>
    <message>
        <source>RMSE</source>
        <translation>RMSE</translation>
    </message>
    <message>
        <source>RMSE of the background</source>
        <translation>RMSE del campo de fondo</translation>
    </message>
    <message>
        <source>Radial basis functions (thin-plate spline)</source>
        <translation>Funciones de base radial (spline de placa delgada)</translation>
    </message>
    <message>
        <source>Radial basis functions take at most {limit:,} stations at once, not {count:,}. {cure}</source>
        <translation>Las funciones de base radial admiten como máximo {limit:,} estaciones a la vez, no {count:,}. {cure}</translation>
    </message>
    <message>
        <source>Radius of the first pass</source>
        <translation>Radio de la primera pasada</translation>
    </message>
    <message>
        <source>Raise NODE_SPACING, or leave it empty.</source>
        <translation>Aumente NODE_SPACING o déjelo vacío.</translation>
    </message>
    <message>
        <source>Random seed</source>
        <translation>Semilla aleatoria</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>Alcance</translation>
    </message>
    <message>
        <source>Rank</source>
        <translation>Puesto</translation>
    </message>
    <message>
        <source>Ranking</source>
        <translation>Clasificación</translation>
    </message>
    <message>
        <source>Raster</source>
        <translation>Ráster</translation>
    </message>
    <message>
        <source>Rasters need the Python package rasterio, or the bindings of GDAL 3.7 or later. Install either.</source>
        <translation>Los rásteres necesitan el paquete de Python rasterio, o los enlaces de GDAL 3.7 o posterior. Instale uno de los dos.</translation>
    </message>
    <message>
        <source>Ratio of totals</source>
        <translation>Razón de los totales</translation>
    </message>
    <message>
        <source>Re P(x + iy), with P through (xₖ + iyₖ, fₖ + iδₖ) and δ minimising ∫ |∇P|²</source>
        <translation>Re P(x + iy), donde P pasa por (xₖ + iyₖ, fₖ + iδₖ) y δ minimiza ∫ |∇P|²</translation>
    </message>
    <message>
        <source>Read</source>
        <translation>Leídas</translation>
    </message>
    <message>
        <source>Reading the input “{label}”</source>
        <translation>Leyendo la entrada «{label}»</translation>
    </message>
    <message>
        <source>Reading the stations and fitting a model…</source>
        <translation>Leyendo las estaciones y ajustando un modelo…</translation>
    </message>
    <message>
        <source>Reading “{layer}” stopped after {count:,} of {promised:,} features: {cause}</source>
        <translation>La lectura de «{layer}» se detuvo tras {count:,} de {promised:,} objetos: {cause}</translation>
    </message>
    <message>
        <source>Readings</source>
        <translation>Lecturas</translation>
    </message>
    <message>
        <source>Readings above this are flagged: 100 for humidity.</source>
        <translation>Se marcan las lecturas mayores que este valor: 100 para la humedad.</translation>
    </message>
    <message>
        <source>Readings are not compared with their neighbours: that needs {count} stations with positions, or a series with TIME_FIELD.</source>
        <translation>Las lecturas no se comparan con sus vecinas: para eso hacen falta {count} estaciones con posición, o una serie con TIME_FIELD.</translation>
    </message>
    <message>
        <source>Readings at one place</source>
        <translation>Lecturas en un mismo lugar</translation>
    </message>
    <message>
        <source>Readings at one place differ by up to {spread:.4g} (rows {rows}). DUPLICATES is {how}.</source>
        <translation>Las lecturas de un mismo lugar difieren hasta en {spread:.4g} (filas {rows}). DUPLICATES es {how}.</translation>
    </message>
    <message>
        <source>Readings at one place differ by {spread:.4g} (rows {rows}), and their {how} is mapped. Places like this: {count:,}. If they are of different depths or dates, filter the table to one, or set DUPLICATES to minimum or maximum.</source>
        <translation>Las lecturas de un mismo lugar difieren en {spread:.4g} (filas {rows}), y el mapa usa su {how}. Lugares así: {count:,}. Si son de distintas profundidades o fechas, filtre la tabla para dejar una, o ponga DUPLICATES en minimum o maximum.</translation>
    </message>
    <message>
        <source>Readings at one step</source>
        <translation>Lecturas en un mismo paso</translation>
    </message>
    <message>
        <source>Readings below the detection limit</source>
        <translation>Lecturas bajo el límite de detección</translation>
    </message>
    <message>
        <source>Readings below this are flagged: 0 for rain.</source>
        <translation>Se marcan las lecturas menores que este valor: 0 para la lluvia.</translation>
    </message>
    <message>
        <source>Readings checked</source>
        <translation>Lecturas revisadas</translation>
    </message>
    <message>
        <source>Readings flagged</source>
        <translation>Lecturas marcadas</translation>
    </message>
    <message>
        <source>Readings graded wrong</source>
        <translation>Lecturas calificadas de erróneas</translation>
    </message>
    <message>
        <source>Readings outside MINIMUM and MAXIMUM ({count}) are used as they are: correct them, or list them in MISSING_VALUES.</source>
        <translation>Las lecturas fuera de MINIMUM y MAXIMUM ({count}) se usan tal cual: corríjalas o inclúyalas en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>Readings that are only suspect are used: {count}. To leave them out, set FLAG_FIELD to {flag}.</source>
        <translation>Se usan las lecturas que solo son sospechosas: {count}. Para omitirlas, ponga {flag} en FLAG_FIELD.</translation>
    </message>
    <message>
        <source>Readings that the method couldn't reach from the rest.</source>
        <translation>Lecturas que el método no pudo alcanzar desde las demás.</translation>
    </message>
    <message>
        <source>Readings to fit the variogram to. Empty: the positions alone count.</source>
        <translation>Lecturas a las que ajustar el variograma. Vacío: solo cuentan las posiciones.</translation>
    </message>
    <message>
        <source>Readings without a position that can be read are left out ({count}): rows {rows}.</source>
        <translation>Se omiten las lecturas sin una posición legible ({count}): filas {rows}.</translation>
    </message>
    <message>
        <source>Readings: {checked:,} checked, {flagged:,} flagged, {wrong:,} of them wrong.</source>
        <translation>Lecturas: {checked:,} revisadas, {flagged:,} marcadas, {wrong:,} de ellas erróneas.</translation>
    </message>
    <message>
        <source>Readings: {read} read, {used} used, {dropped} dropped, {merged} merged.</source>
        <translation>Lecturas: {read} leídas, {used} usadas, {dropped} descartadas, {merged} fusionadas.</translation>
    </message>
    <message>
        <source>Realisation {number}</source>
        <translation>Realización {number}</translation>
    </message>
    <message>
        <source>Realisations</source>
        <translation>Realizaciones</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>Motivo</translation>
    </message>
    <message>
        <source>References</source>
        <translation>Referencias</translation>
    </message>
    <message>
        <source>Regridding a model's output or a raster when values must not overshoot.</source>
        <translation>Para remuestrear la salida de un modelo o un ráster sin rebasar sus valores.</translation>
    </message>
    <message>
        <source>Relief</source>
        <translation>Relieve</translation>
    </message>
    <message>
        <source>Remove the accelerator</source>
        <translation>Quitar el acelerador</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>Informe</translation>
    </message>
    <message>
        <source>Resampling of grids</source>
        <translation>Remuestreo de mallas</translation>
    </message>
    <message>
        <source>Residual</source>
        <translation>Residuo</translation>
    </message>
    <message>
        <source>Residuals</source>
        <translation>Residuos</translation>
    </message>
    <message>
        <source>Residuals of one sign that lie together show a region that the map gets wrong.</source>
        <translation>Los residuos agrupados de un mismo signo señalan una región en la que el mapa falla.</translation>
    </message>
    <message>
        <source>Restore absent stations</source>
        <translation>Restituir las estaciones ausentes</translation>
    </message>
    <message>
        <source>Results above this are lowered to it, in validation too: 100 for humidity.</source>
        <translation>Los resultados mayores que este valor se bajan a él, también en la validación: 100 para la humedad.</translation>
    </message>
    <message>
        <source>Results and comparisons</source>
        <translation>Resultados y comparaciones</translation>
    </message>
    <message>
        <source>Results below this are raised to it, in validation too: 0 for rain.</source>
        <translation>Los resultados menores que este valor se suben a él, también en la validación: 0 para la lluvia.</translation>
    </message>
    <message>
        <source>Rightly dry</source>
        <translation>Secos acertados</translation>
    </message>
    <message>
        <source>Root mean square error</source>
        <translation>Raíz del error cuadrático medio</translation>
    </message>
    <message>
        <source>Row {row} of {table} has fewer cells than there are names, and with spaces between them it is unknown which are missing. Write NA in the gaps, or save the table as CSV.</source>
        <translation>La fila {row} de {table} tiene menos celdas que nombres y, al estar separadas por espacios, no se sabe cuáles faltan. Escriba NA en los huecos o guarde la tabla como CSV.</translation>
    </message>
    <message>
        <source>Row {row} of {table} has more cells than there are names. If its numbers have decimal commas or its text holds the separator, put them in quotation marks or save the table with semicolons.</source>
        <translation>La fila {row} de {table} tiene más celdas que nombres. Si sus números llevan coma decimal o su texto contiene el separador, póngalos entre comillas o guarde la tabla con punto y coma.</translation>
    </message>
    <message>
        <source>Rows</source>
        <translation>Filas</translation>
    </message>
    <message>
        <source>Rows are left out where {field} is not a date, such as “{text}” in row {row}.</source>
        <translation>Se omiten las filas donde {field} no es una fecha, como «{text}» en la fila {row}.</translation>
    </message>
    <message>
        <source>Rows are left out where {field} is not a month: {texts}.</source>
        <translation>Se omiten las filas donde {field} no es un mes: {texts}.</translation>
    </message>
    <message>
        <source>Rows of {name} without a line or a value are left out ({count}): {rows}.</source>
        <translation>Se omiten las filas de {name} sin línea o sin valor ({count}): {rows}.</translation>
    </message>
    <message>
        <source>Rows of “{layer}” may be missing. QGIS reports: {cause}</source>
        <translation>Pueden faltar filas de «{layer}». QGIS informa: {cause}</translation>
    </message>
    <message>
        <source>Rows where this field is neither empty nor 0 are left out. Empty: those that Check stations graded wrong.</source>
        <translation>Se omiten las filas en que este campo no está vacío ni es 0. Vacío: las que la revisión de estaciones calificó de erróneas.</translation>
    </message>
    <message>
        <source>Rows with text in place of a number are left out ({count}), such as “{text}” in field {field}, row {row}. If they are readings, write them as numbers; if not, list them in MISSING_VALUES.</source>
        <translation>Se omiten las filas con texto en lugar de un número ({count}), como «{text}» en el campo {field}, fila {row}. Si son lecturas, escríbalas como números; si no, inclúyalas en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>Rows {rows} are at one place, and DUPLICATES is refuse. Places with repeated readings: {count}. Remove the repeats, or set DUPLICATES to mean, median, minimum or maximum.</source>
        <translation>Las filas {rows} están en un mismo lugar, y DUPLICATES es refuse. Lugares con lecturas repetidas: {count}. Quite las repeticiones, o ponga DUPLICATES en mean, median, minimum o maximum.</translation>
    </message>
    <message>
        <source>Rows {rows} have the same station and time, and DUPLICATES is refuse. Remove the repeats, or set DUPLICATES to mean, median, minimum or maximum.</source>
        <translation>Las filas {rows} tienen la misma estación y el mismo tiempo, y DUPLICATES es refuse. Quite las repeticiones, o ponga DUPLICATES en mean, median, minimum o maximum.</translation>
    </message>
    <message>
        <source>Rows: {read} read, {used} used, {dropped} dropped, {merged} merged.</source>
        <translation>Filas: {read} leídas, {used} usadas, {dropped} descartadas, {merged} fusionadas.</translation>
    </message>
    <message>
        <source>Running without numba, which doesn't work here: {reason}</source>
        <translation>Se ejecuta sin numba, que aquí no funciona: {reason}</translation>
    </message>
    <message>
        <source>Runs methods on the same folds, with tuning, variogram and trend fitted again inside each, and ranks them by the error to expect in a map. It says whether a lead is more than noise.</source>
        <translation>Ejecuta métodos sobre las mismas particiones, reajustando en cada una los parámetros, el variograma y la tendencia, y los ordena por el error esperable en un mapa. Indica si una ventaja es más que ruido.</translation>
    </message>
    <message>
        <source>R²</source>
        <translation>R²</translation>
    </message>
    <message>
        <source>SCHEDULER needs the Python package “distributed”, which is not installed here. Install it in the Python that runs Isofield, or leave SCHEDULER empty.</source>
        <translation>SCHEDULER necesita el paquete de Python «distributed», que no está instalado aquí. Instálelo en el Python que ejecuta Isofield o deje SCHEDULER vacío.</translation>
    </message>
    <message>
        <source>SECONDARY_FIELDS takes at most {limit}. Keep those that go best with FIELD.</source>
        <translation>SECONDARY_FIELDS admite como máximo {limit}. Conserve los más relacionados con FIELD.</translation>
    </message>
    <message>
        <source>SHAPE is not used: the {kernel} kernel has none.</source>
        <translation>SHAPE no se usa: el núcleo {kernel} no tiene parámetro de forma.</translation>
    </message>
    <message>
        <source>SMOOTHNESS is the exponent of the power model, and must be below 2.</source>
        <translation>SMOOTHNESS es el exponente del modelo power y debe ser menor que 2.</translation>
    </message>
    <message>
        <source>STRICT is set and there are warnings, so nothing is written. {warnings}</source>
        <translation>STRICT está activado y hay advertencias, así que no se escribe nada. {warnings}</translation>
    </message>
    <message>
        <source>Sample variogram</source>
        <translation>Variograma experimental</translation>
    </message>
    <message>
        <source>Sampled at the stations, so that a cold summit is not taken for a fault.</source>
        <translation>Se muestrean en las estaciones, para que una cumbre fría no se tome por un error.</translation>
    </message>
    <message>
        <source>Say where the sites may lie: give a MASK, an EXTENT, or stations as INPUT.</source>
        <translation>Indique dónde pueden estar los sitios, con MASK, con EXTENT o con estaciones en INPUT.</translation>
    </message>
    <message>
        <source>Score</source>
        <translation>Métrica</translation>
    </message>
    <message>
        <source>Search radius</source>
        <translation>Radio de búsqueda</translation>
    </message>
    <message>
        <source>Second variable</source>
        <translation>Variable secundaria</translation>
    </message>
    <message>
        <source>Seconds</source>
        <translation>Segundos</translation>
    </message>
    <message>
        <source>Semivariance</source>
        <translation>Semivarianza</translation>
    </message>
    <message>
        <source>Sensitivity</source>
        <translation>Sensibilidad</translation>
    </message>
    <message>
        <source>Set NEIGHBOURS to about 32, or leave it empty.</source>
        <translation>Ponga NEIGHBOURS en torno a 32 o déjelo vacío.</translation>
    </message>
    <message>
        <source>Settles dates such as 03/04/2020, where the table itself doesn't.</source>
        <translation>Resuelve fechas como 03/04/2020, cuando la propia tabla no lo aclara.</translation>
    </message>
    <message>
        <source>Settles numbers such as 1,234, where the table itself doesn't.</source>
        <translation>Resuelve números como 1,234, cuando la propia tabla no lo aclara.</translation>
    </message>
    <message>
        <source>Several pairs of fields of {table} could be in {crs}: {pairs}. Choose X_FIELD and Y_FIELD.</source>
        <translation>Varios pares de campos de {table} podrían estar en {crs}: {pairs}. Elija X_FIELD e Y_FIELD.</translation>
    </message>
    <message>
        <source>Shape</source>
        <translation>Forma</translation>
    </message>
    <message>
        <source>Share of stations classed right</source>
        <translation>Proporción de estaciones bien clasificadas</translation>
    </message>
    <message>
        <source>Share predicted</source>
        <translation>Proporción predicha</translation>
    </message>
    <message>
        <source>Share right where it is mapped</source>
        <translation>Proporción correcta donde se predice</translation>
    </message>
    <message>
        <source>Share that is found</source>
        <translation>Proporción detectada</translation>
    </message>
    <message>
        <source>Shares between 0 and 1, separated by spaces: a band of OUTPUT_QUANTILES for each.</source>
        <translation>Fracciones entre 0 y 1, separadas por espacios: una banda de OUTPUT_QUANTILES por cada una.</translation>
    </message>
    <message>
        <source>Shrinking of the radius</source>
        <translation>Reducción del radio</translation>
    </message>
    <message>
        <source>Sibson</source>
        <translation>Sibson</translation>
    </message>
    <message>
        <source>Sidecar</source>
        <translation>Archivo auxiliar</translation>
    </message>
    <message>
        <source>Simple kriging</source>
        <translation>Kriging simple</translation>
    </message>
    <message>
        <source>Sites</source>
        <translation>Sitios</translation>
    </message>
    <message>
        <source>Slope</source>
        <translation>Pendiente</translation>
    </message>
    <message>
        <source>Slope of the land</source>
        <translation>Pendiente del terreno</translation>
    </message>
    <message>
        <source>Smooth fields such as groundwater heads, gravity or strata, from few points or very many.</source>
        <translation>Campos suaves, como niveles piezométricos, gravedad o estratos, con pocos puntos o con muchísimos.</translation>
    </message>
    <message>
        <source>Smooth fields such as temperature or pressure, with no variogram to fit.</source>
        <translation>Campos suaves, como la temperatura o la presión, sin tener que ajustar un variograma.</translation>
    </message>
    <message>
        <source>Smooth fields that were measured with little noise, for smooth contours.</source>
        <translation>Campos suaves medidos con poco ruido, para obtener isolíneas suaves.</translation>
    </message>
    <message>
        <source>Smooth regridding in which one bad node disturbs only the cells around it.</source>
        <translation>Remuestreo suave en el que un nodo erróneo solo altera las celdas de su entorno.</translation>
    </message>
    <message>
        <source>Smoothing</source>
        <translation>Suavizado</translation>
    </message>
    <message>
        <source>Smoothness</source>
        <translation>Suavidad</translation>
    </message>
    <message>
        <source>Some normals are negative, so a percentage of them means nothing. Use ANOMALY=difference.</source>
        <translation>Algunas normales son negativas, así que un porcentaje de ellas no significa nada. Use ANOMALY=difference.</translation>
    </message>
    <message>
        <source>Some of this QGIS's Python packages are older than Isofield is tested with: {packages}. If a run fails, update them or QGIS.</source>
        <translation>Algunos paquetes de Python de este QGIS son más antiguos que aquellos con los que se prueba Isofield: {packages}. Si una ejecución falla, actualícelos o actualice QGIS.</translation>
    </message>
    <message>
        <source>Some places have several classes (rows {rows}). The commonest is used.</source>
        <translation>Algunos lugares tienen varias clases (filas {rows}). Se usa la más común.</translation>
    </message>
    <message>
        <source>Some readings are far from what their neighbours suggest. The map keeps each where it was measured but gives it little reach, since that predicted the other stations better. OUTLIERS=keep treats them like the rest.</source>
        <translation>Algunas lecturas se alejan de lo que sugieren sus vecinas. El mapa conserva cada una donde se midió, pero le da poco alcance, porque así predijo mejor las demás estaciones. OUTLIERS=keep las trata como al resto.</translation>
    </message>
    <message>
        <source>Some readings differ and yet have the same station and time (cases: {count}), such as rows {rows}. All are returned, and they count as one. If they belong to different stations, set STATION_FIELD. If the clocks went back then, give the times with their offsets from UTC.</source>
        <translation>Algunas lecturas difieren pese a tener la misma estación y el mismo tiempo (casos: {count}), como las filas {rows}. Se devuelven todas, y cuentan como una. Si son de estaciones distintas, indique STATION_FIELD. Si entonces se atrasaron los relojes, dé los tiempos con su diferencia respecto a UTC.</translation>
    </message>
    <message>
        <source>Some readings lie outside MINIMUM and MAXIMUM, at {stations}. They are kept: only checkstations flags them.</source>
        <translation>Algunas lecturas quedan fuera de MINIMUM y MAXIMUM, en {stations}. Se conservan: solo checkstations las marca.</translation>
    </message>
    <message>
        <source>Some stamps are irregular. Each counts for the nearest step, and keeps its own time.</source>
        <translation>Algunas marcas de tiempo son irregulares. Cada una cuenta en el paso más próximo y conserva su propio tiempo.</translation>
    </message>
    <message>
        <source>Some zones have no mean ({count}): {names}. They have no polygon, or lie outside the covariates, the map or the method's reach.</source>
        <translation>Algunas zonas no tienen media ({count}): {names}. No tienen polígono, o quedan fuera de las covariables, del mapa o del alcance del método.</translation>
    </message>
    <message>
        <source>Some zones lie partly outside the covariates, the map or the method's reach ({count}): {names}. Their mean is that of the rest, and their total takes it for the whole area.</source>
        <translation>Algunas zonas quedan en parte fuera de las covariables, del mapa o del alcance del método ({count}): {names}. Su media es la del resto, y su total la aplica a toda el área.</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>Origen</translation>
    </message>
    <message>
        <source>Spacing of the knots</source>
        <translation>Espaciado de los nudos</translation>
    </message>
    <message>
        <source>Spacing of the nodes</source>
        <translation>Separación de los nodos</translation>
    </message>
    <message>
        <source>Speed field</source>
        <translation>Campo de velocidad</translation>
    </message>
    <message>
        <source>Spikes and stuck sensors are not looked for: that needs at least {count} times.</source>
        <translation>No se buscan picos ni sensores atascados: para eso hacen falta al menos {count} momentos.</translation>
    </message>
    <message>
        <source>Splines and polynomials</source>
        <translation>Splines y polinomios</translation>
    </message>
    <message>
        <source>Split the table by region or by period.</source>
        <translation>Divida la tabla por región o por período.</translation>
    </message>
    <message>
        <source>Split {table} by area or by period, or thin it.</source>
        <translation>Divida {table} por área o por período, o reduzca su densidad.</translation>
    </message>
    <message>
        <source>Split {table}, or remove columns that you don't need.</source>
        <translation>Divida {table} o quite las columnas que no necesite.</translation>
    </message>
    <message>
        <source>Squared errors over their predicted variances. Above 1, the error map is too hopeful.</source>
        <translation>Errores cuadráticos divididos por sus varianzas predichas. Por encima de 1, el mapa de error es demasiado optimista.</translation>
    </message>
    <message>
        <source>Standard error</source>
        <translation>Error estándar</translation>
    </message>
    <message>
        <source>Start here: an accurate map and its standard error, with nothing to set.</source>
        <translation>Empiece aquí: un mapa preciso y su error estándar, sin configurar nada.</translation>
    </message>
    <message>
        <source>Start of the day</source>
        <translation>Inicio del día</translation>
    </message>
    <message>
        <source>Starts from a background, or the mean, and corrects it in passes. Each adds the Gaussian-weighted mean of what is left at the stations, with a narrower Gaussian than the last.</source>
        <translation>Parte de un campo de fondo, o de la media, y lo corrige en pasadas. Cada una suma la media, con pesos gaussianos, de los residuos en las estaciones, con una gaussiana más estrecha que la anterior.</translation>
    </message>
    <message>
        <source>Starts from a background, or the mean, and corrects it in passes. Each adds the weighted mean of what is left at the stations within a radius, which shrinks from pass to pass.</source>
        <translation>Parte de un campo de fondo, o de la media, y lo corrige en pasadas. Cada una suma la media ponderada de los residuos en las estaciones dentro de un radio, que se reduce de una pasada a otra.</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>Estación</translation>
    </message>
    <message>
        <source>Station field</source>
        <translation>Campo de estación</translation>
    </message>
    <message>
        <source>Station positions</source>
        <translation>Posiciones de las estaciones</translation>
    </message>
    <message>
        <source>Station records</source>
        <translation>Registros de estaciones</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>Estaciones</translation>
    </message>
    <message>
        <source>Stations further than this from a cell have no weight there. Empty: chosen by cross-validation, and wide enough to leave no holes between the stations.</source>
        <translation>Las estaciones a más de esta distancia de una celda no pesan en ella. Vacío: se elige por validación cruzada, y lo bastante amplio para no dejar huecos entre las estaciones.</translation>
    </message>
    <message>
        <source>Stations in a patch</source>
        <translation>Estaciones por parche</translation>
    </message>
    <message>
        <source>Stations in or on a barrier, or outside a MASK that is one, are left out ({count}): {names}.</source>
        <translation>Se omiten las estaciones que están en una barrera, o fuera de una MASK que lo es ({count}): {names}.</translation>
    </message>
    <message>
        <source>Stations of {table} that are not in {places} are left out ({count}): {ids}.</source>
        <translation>Se omiten las estaciones de {table} que no están en {places} ({count}): {ids}.</translation>
    </message>
    <message>
        <source>Stations outside BACKGROUND or on its NoData are left out ({count}): {names}. Check that it covers them, and that both have the right CRS.</source>
        <translation>Se omiten las estaciones fuera de BACKGROUND o sobre sus celdas sin datos ({count}): {names}. Compruebe que las cubra y que ambos tengan el SRC correcto.</translation>
    </message>
    <message>
        <source>Stations outside a covariate or on its NoData are left out ({count}): {names}. Give their own values in COVARIATE_FIELDS to keep them.</source>
        <translation>Se omiten las estaciones fuera de una covariable o sobre sus celdas sin datos ({count}): {names}. Para conservarlas, indique sus propios valores en COVARIATE_FIELDS.</translation>
    </message>
    <message>
        <source>Stations that only round-off keeps apart were averaged: {count:,} of them.</source>
        <translation>Se promediaron las estaciones a las que solo separa el redondeo: {count:,}.</translation>
    </message>
    <message>
        <source>Stations without a class of “{name}” take the mean of the classes ({count}): {names}.</source>
        <translation>Las estaciones sin clase de «{name}» toman la media de las clases ({count}): {names}.</translation>
    </message>
    <message>
        <source>Stations' class fields</source>
        <translation>Campos de clases de las estaciones</translation>
    </message>
    <message>
        <source>Stations' covariate fields</source>
        <translation>Campos de covariables de las estaciones</translation>
    </message>
    <message>
        <source>Stations' height field</source>
        <translation>Campo de altura de las estaciones</translation>
    </message>
    <message>
        <source>Statistic</source>
        <translation>Estadístico</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>Salto</translation>
    </message>
    <message>
        <source>Steps of {step} don't fit into the periods. Each counts wholly for the period of its own date, so some sums hold a step more than others.</source>
        <translation>Los pasos de {step} no encajan en los periodos. Cada uno cuenta entero para el periodo de su fecha, así que algunas sumas tienen un paso más que otras.</translation>
    </message>
    <message>
        <source>Stop early, after a pass whose largest change at a station is below this. 0 runs every pass.</source>
        <translation>Termina antes, tras una pasada cuyo mayor cambio en una estación sea menor que este valor. 0 ejecuta todas las pasadas.</translation>
    </message>
    <message>
        <source>Stray stations, far from all the others: {stations}. They are used, and they stretch the map. Check their coordinates for a missing digit, a wrong sign or swapped axes.</source>
        <translation>Estaciones aisladas, lejos de todas las demás: {stations}. Se usan, y agrandan el mapa. Compruebe si a sus coordenadas les falta un dígito, o si tienen un signo erróneo o los ejes intercambiados.</translation>
    </message>
    <message>
        <source>Such as cp1251, cp1250, shift_jis or gbk. Empty: Unicode, or else Windows-1252.</source>
        <translation>Por ejemplo cp1251, cp1250, shift_jis o gbk. Vacío: Unicode o, si no, Windows-1252.</translation>
    </message>
    <message>
        <source>Suggest station sites</source>
        <translation>Sugerir sitios para estaciones</translation>
    </message>
    <message>
        <source>Suggested sites</source>
        <translation>Sitios sugeridos</translation>
    </message>
    <message>
        <source>Sums that lack some of their readings, and so are too low: {count:,}, in {where}. Fill the gaps first, or leave MIN_COMPLETE empty.</source>
        <translation>Sumas a las que les faltan lecturas y que, por tanto, son demasiado bajas: {count:,}, en {where}. Rellene antes los huecos o deje MIN_COMPLETE vacío.</translation>
    </message>
    <message>
        <source>Sums that lack some readings</source>
        <translation>Sumas a las que les faltan lecturas</translation>
    </message>
    <message>
        <source>Surfer</source>
        <translation>Surfer</translation>
    </message>
    <message>
        <source>Suspect</source>
        <translation>Sospechosa</translation>
    </message>
    <message>
        <source>TARGET_CRS ({target}) cannot show the station at {place}. Choose another or leave it empty, and check the stations' own CRS and that x and y are not swapped.</source>
        <translation>TARGET_CRS ({target}) no puede representar la estación situada en {place}. Elija otro o déjelo vacío, y compruebe el SRC de las estaciones y que x e y no estén intercambiadas.</translation>
    </message>
    <message>
        <source>THRESHOLD was given without OUTPUT_PROBABILITY, so it is not used.</source>
        <translation>Se indicó THRESHOLD sin OUTPUT_PROBABILITY, así que no se usa.</translation>
    </message>
    <message>
        <source>THRESHOLD, {threshold:g}, is used for {fields} too. Give each its own in EXTRA_THRESHOLDS.</source>
        <translation>THRESHOLD, {threshold:g}, se usa también para {fields}. Dé a cada uno el suyo en EXTRA_THRESHOLDS.</translation>
    </message>
    <message>
        <source>TIN</source>
        <translation>TIN</translation>
    </message>
    <message>
        <source>TRANSFORM is not used: this method works on ranks, which it wouldn't change.</source>
        <translation>TRANSFORM no se usa: este método trabaja con el orden de los valores, que no cambiaría.</translation>
    </message>
    <message>
        <source>TRANSFORM=log can't take zeros ({count} here). Use sqrt, which can.</source>
        <translation>TRANSFORM=log no admite ceros (aquí hay {count}). Use sqrt, que sí los admite.</translation>
    </message>
    <message>
        <source>TRANSFORM={name} can't take negative values ({count} here). Use none, or list them in MISSING_VALUES if they are codes.</source>
        <translation>TRANSFORM={name} no admite valores negativos (aquí hay {count}). Use none, o inclúyalos en MISSING_VALUES si son códigos.</translation>
    </message>
    <message>
        <source>TRANSFORM={name} can't take the values of “{field}”, so they are used as they are.</source>
        <translation>TRANSFORM={name} no admite los valores de «{field}», así que se usan tal cual.</translation>
    </message>
    <message>
        <source>Tabulates and plots how differences between stations grow with distance, in all directions or in several, and fits a model by restricted maximum likelihood. With covariates or a drift it describes the residuals. The model's parameters are results, which a Processing model can pass on to kriging.</source>
        <translation>Tabula y grafica cómo crecen con la distancia las diferencias entre estaciones, en todas las direcciones o en varias, y ajusta un modelo por máxima verosimilitud restringida. Con covariables o una deriva, describe los residuos. Los parámetros del modelo son resultados que un modelo de Procesos puede pasar al kriging.</translation>
    </message>
    <message>
        <source>Take fewer ZONES at a time.</source>
        <translation>Use menos ZONES cada vez.</translation>
    </message>
    <message>
        <source>Take the CRS, extent and cells from this raster.</source>
        <translation>Toma de este ráster el SRC, la extensión y las celdas.</translation>
    </message>
    <message>
        <source>Temperature</source>
        <translation>Temperatura</translation>
    </message>
    <message>
        <source>Temperature field</source>
        <translation>Campo de temperatura</translation>
    </message>
    <message>
        <source>Temperature map</source>
        <translation>Mapa de temperatura</translation>
    </message>
    <message>
        <source>Temperature with a DEM, to contours</source>
        <translation>Temperatura con un DEM, hasta las isolíneas</translation>
    </message>
    <message>
        <source>Tension</source>
        <translation>Tensión</translation>
    </message>
    <message>
        <source>Tensor Lagrange polynomial</source>
        <translation>Polinomio tensorial de Lagrange</translation>
    </message>
    <message>
        <source>Terrain from contours and heights</source>
        <translation>Terreno a partir de curvas de nivel y cotas</translation>
    </message>
    <message>
        <source>Text that is not a number.</source>
        <translation>Texto que no es un número.</translation>
    </message>
    <message>
        <source>The Dask cluster has no workers. Start some with: dask worker {address}</source>
        <translation>El clúster de Dask no tiene procesos de trabajo. Inicie algunos con: dask worker {address}</translation>
    </message>
    <message>
        <source>The GDAL in use here was built without its NetCDF driver. Write a GeoTIFF (.tif) instead.</source>
        <translation>El GDAL que se usa aquí se compiló sin su controlador de NetCDF. Escriba un GeoTIFF (.tif) en su lugar.</translation>
    </message>
    <message>
        <source>The GeoTIFF. Its cross-validation is written beside it, as NAME.cv.json and NAME.cv.csv.</source>
        <translation>El GeoTIFF. Su validación cruzada se escribe al lado, en NOMBRE.cv.json y NOMBRE.cv.csv.</translation>
    </message>
    <message>
        <source>The RMSE is {rmse_with:.3g} with the covariates, and {rmse_without:.3g} without.</source>
        <translation>El RMSE es {rmse_with:.3g} con las covariables y {rmse_without:.3g} sin ellas.</translation>
    </message>
    <message>
        <source>The RMSE of each method</source>
        <translation>El RMSE de cada método</translation>
    </message>
    <message>
        <source>The accelerator doesn't work in this QGIS, and was removed again: {reason}. Every algorithm works without it.</source>
        <translation>El acelerador no funciona en este QGIS y se ha quitado: {reason}. Todos los algoritmos funcionan sin él.</translation>
    </message>
    <message>
        <source>The accelerator is already working.</source>
        <translation>El acelerador ya está funcionando.</translation>
    </message>
    <message>
        <source>The accelerator is being prepared in the background. Until then, short jobs run without it.</source>
        <translation>El acelerador se está preparando en segundo plano. Hasta entonces, los trabajos cortos se ejecutan sin él.</translation>
    </message>
    <message>
        <source>The accelerator is installed in {folder}. Remove it?</source>
        <translation>El acelerador está instalado en {folder}. ¿Quitarlo?</translation>
    </message>
    <message>
        <source>The accelerator is installed, and the next run uses it.</source>
        <translation>El acelerador está instalado y la próxima ejecución lo usará.</translation>
    </message>
    <message>
        <source>The accelerator is removed from this profile.</source>
        <translation>Se ha quitado el acelerador de este perfil.</translation>
    </message>
    <message>
        <source>The address of a trusted Dask cluster that renders the tiles, such as tcp://127.0.0.1:8786.</source>
        <translation>La dirección de un clúster de Dask de confianza que calcula las teselas, como tcp://127.0.0.1:8786.</translation>
    </message>
    <message>
        <source>The amount m is that of auto. The chance p is a logistic regression on ln m and the kriged share of wet gauges. A cell is 0 where p is low, and about m / √p elsewhere.</source>
        <translation>La cantidad m es la de auto. La probabilidad p es una regresión logística sobre ln m y la proporción krigeada de pluviómetros con lluvia. Una celda vale 0 donde p es baja, y cerca de m / √p en el resto.</translation>
    </message>
    <message>
        <source>The area for the sites is empty. Give a MASK or an EXTENT; if both, they must overlap.</source>
        <translation>El área para los sitios está vacía. Indique MASK o EXTENT; si indica ambos, deben superponerse.</translation>
    </message>
    <message>
        <source>The background alone has an RMSE of {rmse_of_background:.4g}.</source>
        <translation>El campo de fondo por sí solo tiene un RMSE de {rmse_of_background:.4g}.</translation>
    </message>
    <message>
        <source>The background has values that TRANSFORM={name} can't take. Use none.</source>
        <translation>El campo de fondo tiene valores que TRANSFORM={name} no admite. Use none.</translation>
    </message>
    <message>
        <source>The band is NoData. {reason}</source>
        <translation>La banda queda sin datos. {reason}</translation>
    </message>
    <message>
        <source>The band is NoData: no station reaches the mapped area.</source>
        <translation>La banda queda sin datos: ninguna estación alcanza el área del mapa.</translation>
    </message>
    <message>
        <source>The bands of {name}, from {first} to {last}, are matched to the readings by date.</source>
        <translation>Las bandas de {name}, de {first} a {last}, se emparejan por fecha con las lecturas.</translation>
    </message>
    <message>
        <source>The barriers have {count:,} corners even when generalised, and at most {limit:,} can be used. Remove the smallest barriers, or map a smaller area.</source>
        <translation>Las barreras tienen {count:,} vértices incluso generalizadas, y se pueden usar como máximo {limit:,}. Elimine las más pequeñas o haga el mapa de un área menor.</translation>
    </message>
    <message>
        <source>The blend of auto, with candidates whose mean is linear in the height and in the terrain's features at scales of 1.5 to 25 km. The features' slopes are drawn towards 0.</source>
        <translation>La mezcla de auto, con candidatos cuya media es lineal en la altura y en los rasgos del terreno a escalas de 1,5 a 25 km. Los coeficientes de los rasgos se atraen hacia 0.</translation>
    </message>
    <message>
        <source>The broad shape of a field, without local detail.</source>
        <translation>La forma general de un campo, sin detalle local.</translation>
    </message>
    <message>
        <source>The cells of MATCH_RASTER are {wide:.8g} by {tall:.8g}, and a map's are square. Resample it first, or cover the same area with EXTENT={extent} and CELL_SIZE={size:.8g}.</source>
        <translation>Las celdas de MATCH_RASTER miden {wide:.8g} por {tall:.8g}, y las de un mapa son cuadradas. Remuestréelo primero, o cubra la misma área con EXTENT={extent} y CELL_SIZE={size:.8g}.</translation>
    </message>
    <message>
        <source>The cells of {path} are not square with north up. Write a GeoTIFF (.tif).</source>
        <translation>Las celdas de {path} no son cuadradas con el norte arriba. Escriba un GeoTIFF (.tif).</translation>
    </message>
    <message>
        <source>The cluster's process at {machine} has other versions than this computer: {differences}. Install the same versions everywhere, and restart the cluster.</source>
        <translation>El proceso del clúster en {machine} tiene versiones distintas de las de este equipo: {differences}. Instale las mismas versiones en todas partes y reinicie el clúster.</translation>
    </message>
    <message>
        <source>The cluster's process at {machine} lacks these Python packages: {packages}. Install them for the scheduler and every worker, and restart the cluster.</source>
        <translation>Al proceso del clúster en {machine} le faltan estos paquetes de Python: {packages}. Instálelos en el planificador y en cada proceso de trabajo, y reinicie el clúster.</translation>
    </message>
    <message>
        <source>The compass points of {field} have both O and W, so O is unclear. Give degrees.</source>
        <translation>Los rumbos de {field} tienen tanto O como W, así que O es ambiguo. Indique grados.</translation>
    </message>
    <message>
        <source>The computer ran out of memory. Use fewer points, a local method or fewer THREADS.</source>
        <translation>El equipo se quedó sin memoria. Use menos puntos, un método local o menos THREADS.</translation>
    </message>
    <message>
        <source>The coordinates {place} are nowhere on Earth in {crs}. Correct them, check that X_FIELD and Y_FIELD are not swapped, or set SOURCE_CRS to the CRS that they are really in.</source>
        <translation>Las coordenadas {place} no corresponden a ningún lugar de la Tierra en {crs}. Corríjalas, compruebe que X_FIELD e Y_FIELD no estén intercambiados, o indique en SOURCE_CRS el SRC en que realmente están.</translation>
    </message>
    <message>
        <source>The covariates make the map worse: it validates better without them.</source>
        <translation>Las covariables empeoran el mapa: la validación es mejor sin ellas.</translation>
    </message>
    <message>
        <source>The date or time of each row, in a table of many dates.</source>
        <translation>La fecha u hora de cada fila, en una tabla con muchas fechas.</translation>
    </message>
    <message>
        <source>The datum grid {grid} is not on this computer and was not fetched, so positions converted between {crs} and {other} may be about {metres:g} m off. Install the grid, or keep to one CRS.</source>
        <translation>La rejilla de datum {grid} no está en este equipo ni se descargó, así que las posiciones convertidas entre {crs} y {other} pueden desviarse unos {metres:g} m. Instale la rejilla o use un solo SRC.</translation>
    </message>
    <message>
        <source>The degree along each axis. Empty: chosen by cross-validation.</source>
        <translation>El grado en cada eje. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>The degrees of the positions are completed by {fields}.</source>
        <translation>Los grados de las posiciones se completan con {fields}.</translation>
    </message>
    <message>
        <source>The direction in which values change most slowly, clockwise from north. Empty: fitted where the data show one.</source>
        <translation>La dirección en que los valores cambian más despacio, en sentido horario desde el norte. Vacío: se ajusta si los datos muestran alguna.</translation>
    </message>
    <message>
        <source>The disk has only {free} free.</source>
        <translation>El disco solo tiene {free} libres.</translation>
    </message>
    <message>
        <source>The download from {host} failed: {reason}. Check the connection, and the proxy under Settings &gt; Options &gt; Network.</source>
        <translation>Falló la descarga de {host}: {reason}. Revise la conexión, y el proxy en Configuración &gt; Opciones &gt; Red.</translation>
    </message>
    <message>
        <source>The ending of {path} names no format for tables. Use one of: {endings}.</source>
        <translation>La extensión de {path} no corresponde a ningún formato de tablas. Use una de estas: {endings}.</translation>
    </message>
    <message>
        <source>The expression “{text}” can't be worked out. Correct it.</source>
        <translation>No se puede evaluar la expresión «{text}». Corríjala.</translation>
    </message>
    <message>
        <source>The extra NoData values set in QGIS on “{name}” are read as data. Export the layer as a GeoTIFF to make them NoData.</source>
        <translation>Los valores adicionales sin datos definidos en QGIS para «{name}» se leen como datos. Exporte la capa como GeoTIFF para que queden sin datos.</translation>
    </message>
    <message>
        <source>The field that holds each line's value. Empty: the lines' Z.</source>
        <translation>El campo con el valor de cada línea. Vacío: la Z de las líneas.</translation>
    </message>
    <message>
        <source>The field that holds the readings.</source>
        <translation>El campo que contiene las lecturas.</translation>
    </message>
    <message>
        <source>The field that holds the readings. Empty: the points' Z or, with station positions in a second table, one column for each station.</source>
        <translation>El campo que contiene las lecturas. Vacío: la Z de los puntos o, con las posiciones en una segunda tabla, una columna por estación.</translation>
    </message>
    <message>
        <source>The field with the stations' ids was not found in {table}. Give STATION_FIELD, with one name in both tables. Its fields are: {fields}.</source>
        <translation>No se encontró en {table} el campo con los identificadores de las estaciones. Indique STATION_FIELD, con el mismo nombre en ambas tablas. Sus campos son: {fields}.</translation>
    </message>
    <message>
        <source>The field {field} holds no dates that can be read (it has “{text}”). For TIME_FIELD, choose a field with dates such as 2020-03-31 or 31/03/2020 14:00, and check DATE_ORDER.</source>
        <translation>El campo {field} no contiene fechas legibles (tiene «{text}»). Para TIME_FIELD, elija un campo con fechas como 2020-03-31 o 31/03/2020 14:00, y revise DATE_ORDER.</translation>
    </message>
    <message>
        <source>The field {field} holds “{text}”, which belongs to the other axis. Swap X_FIELD and Y_FIELD.</source>
        <translation>El campo {field} contiene «{text}», que corresponde al otro eje. Intercambie X_FIELD e Y_FIELD.</translation>
    </message>
    <message>
        <source>The field {field} names several UTM zones ({zones}), but all coordinates are read in {crs}. If each row is in its own zone, convert them to one CRS first.</source>
        <translation>El campo {field} nombra varias zonas UTM ({zones}), pero todas las coordenadas se leen en {crs}. Si cada fila está en su propia zona, conviértalas primero a un solo SRC.</translation>
    </message>
    <message>
        <source>The field {field} of {table} holds no numbers, but text such as “{text}”. For {parameter}, choose among the numeric fields: {fields}.</source>
        <translation>El campo {field} de {table} no contiene números, sino texto como «{text}». Para {parameter}, elija entre los campos numéricos: {fields}.</translation>
    </message>
    <message>
        <source>The field {field} of {table} names several CRSs ({codes}), but all its coordinates are read in one. Convert them to one CRS first.</source>
        <translation>El campo {field} de {table} nombra varios SRC ({codes}), pero todas sus coordenadas se leen en uno. Conviértalas primero a un solo SRC.</translation>
    </message>
    <message>
        <source>The fields</source>
        <translation>Los campos</translation>
    </message>
    <message>
        <source>The fields {x} and {y} of {table} hold no position that can be read, but text such as “{x_text}” and “{y_text}”. Check X_FIELD and Y_FIELD.</source>
        <translation>Los campos {x} y {y} de {table} no contienen ninguna posición legible, sino texto como «{x_text}» y «{y_text}». Revise X_FIELD e Y_FIELD.</translation>
    </message>
    <message>
        <source>The fields {x} and {y} of {table} should be longitude and latitude, but these are not degrees: {x_text} and {y_text} (rows {rows}). If they are projected, give their CRS in SOURCE_CRS. If they are swapped, set X_FIELD and Y_FIELD. Otherwise correct those rows.</source>
        <translation>Los campos {x} y {y} de {table} deberían ser longitud y latitud, pero estos valores no son grados: {x_text} y {y_text} (filas {rows}). Si son proyectados, indique su SRC en SOURCE_CRS. Si están intercambiados, indique X_FIELD e Y_FIELD. Si no, corrija esas filas.</translation>
    </message>
    <message>
        <source>The file or its folder is read-only, or the file is open in another program or in QGIS. Close it, or choose another place.</source>
        <translation>El archivo o su carpeta son de solo lectura, o el archivo está abierto en otro programa o en QGIS. Ciérrelo o elija otra ubicación.</translation>
    </message>
    <message>
        <source>The file {path} does not exist.</source>
        <translation>El archivo {path} no existe.</translation>
    </message>
    <message>
        <source>The first pass has σ = {sigma}, so κ = 2σ² = {kappa}.</source>
        <translation>La primera pasada tiene σ = {sigma}, así que κ = 2σ² = {kappa}.</translation>
    </message>
    <message>
        <source>The first {shown} of {count:,} sites:</source>
        <translation>Los primeros {shown} de {count:,} sitios:</translation>
    </message>
    <message>
        <source>The first {shown} of {count:,} zones:</source>
        <translation>Las primeras {shown} de {count:,} zonas:</translation>
    </message>
    <message>
        <source>The first {shown}. The output has them all.</source>
        <translation>Las primeras {shown}. La salida las contiene todas.</translation>
    </message>
    <message>
        <source>The flagged readings</source>
        <translation>Las lecturas marcadas</translation>
    </message>
    <message>
        <source>The format of {name} holds no lines or polygons. Use .gpkg.</source>
        <translation>El formato de {name} no admite líneas ni polígonos. Use .gpkg.</translation>
    </message>
    <message>
        <source>The formula's range along the major axis, as in gstat: an exponential model levels off at about three times this. Empty: fitted.</source>
        <translation>El alcance de la fórmula en el eje mayor, como en gstat: un modelo exponencial se estabiliza hacia el triple de este valor. Vacío: se ajusta.</translation>
    </message>
    <message>
        <source>The gauges' long-run shares of the rain shape the map of each date.</source>
        <translation>La parte de la lluvia que cada pluviómetro recibe a largo plazo da forma al mapa de cada fecha.</translation>
    </message>
    <message>
        <source>The grid starts at the north-west corner and grows east and south to whole cells. Empty: that of the mask or the stations.</source>
        <translation>La cuadrícula empieza en la esquina noroeste y crece hacia el este y el sur hasta completar celdas enteras. Vacío: la de la máscara o las estaciones.</translation>
    </message>
    <message>
        <source>The imaginary parts that make the surface as flat as it can be: none, those of a linear or quadratic polynomial, or optimal, with each one free.</source>
        <translation>Las partes imaginarias que aplanan al máximo la superficie: ninguna (none), las de un polinomio lineal (linear) o cuadrático (quadratic), o todas libres (optimal).</translation>
    </message>
    <message>
        <source>The kriging system was regularised by raising the nugget from {given:.3g} to {used:.3g}: some stations are too close together for so smooth a model. Merge them, or give a larger NUGGET or a rougher MODEL.</source>
        <translation>El sistema de kriging se regularizó subiendo la pepita de {given:.3g} a {used:.3g}: algunas estaciones están demasiado juntas para un modelo tan suave. Fusiónelas, o indique un NUGGET mayor o un MODEL menos suave.</translation>
    </message>
    <message>
        <source>The largest zones have too many cells, and are averaged over a regular sample of them.</source>
        <translation>Las zonas más grandes tienen demasiadas celdas y se promedian sobre una muestra regular de ellas.</translation>
    </message>
    <message>
        <source>The lattice has no line between {axis} = {low:.10g} and {high:.10g}, a far wider gap than those beside it. The map is interpolated across it, unless MAX_DISTANCE is set.</source>
        <translation>La malla no tiene ninguna línea entre {axis} = {low:.10g} y {high:.10g}, una separación mucho mayor que las contiguas. El mapa se interpola a través de ella, salvo que se indique MAX_DISTANCE.</translation>
    </message>
    <message>
        <source>The lattice is interpolated along its own rows and columns.</source>
        <translation>La malla se interpola por sus propias filas y columnas.</translation>
    </message>
    <message>
        <source>The lattice spans 360 degrees of longitude, so its first and last columns are joined.</source>
        <translation>La malla abarca 360 grados de longitud, así que se unen su primera y su última columna.</translation>
    </message>
    <message>
        <source>The limit is {limit:,} cells.</source>
        <translation>El límite es de {limit:,} celdas.</translation>
    </message>
    <message>
        <source>The map</source>
        <translation>El mapa</translation>
    </message>
    <message>
        <source>The map doesn't beat the mean: in validation it predicts the stations no better than their average does. The pattern that it shows may be noise.</source>
        <translation>El mapa no supera a la media: en la validación no predice las estaciones mejor que su promedio. El patrón que muestra puede ser ruido.</translation>
    </message>
    <message>
        <source>The map gets no more stations right in validation than the commonest class alone does. The pattern that it shows may be noise.</source>
        <translation>En la validación, el mapa no acierta más estaciones que la clase más común por sí sola. El patrón que muestra puede ser ruido.</translation>
    </message>
    <message>
        <source>The map has negative values, though the data stop at 0. If none can exist, set MINIMUM=0.</source>
        <translation>El mapa tiene valores negativos, aunque los datos no bajan de 0. Si no pueden existir, indique MINIMUM=0.</translation>
    </message>
    <message>
        <source>The map ignores readings that can't be right: {readings}. If they are real, set OUTLIERS=keep.</source>
        <translation>El mapa ignora lecturas que no pueden ser correctas: {readings}. Si son reales, use OUTLIERS=keep.</translation>
    </message>
    <message>
        <source>The map leaves the range of the data by far, most likely where no station is near. Limit it with MASK, MAX_DISTANCE, MINIMUM or MAXIMUM, or choose a smoother method.</source>
        <translation>El mapa se sale mucho del rango de los datos, probablemente donde no hay estaciones cerca. Limítelo con MASK, MAX_DISTANCE, MINIMUM o MAXIMUM, o elija un método más suave.</translation>
    </message>
    <message>
        <source>The map leaves the range of the data by far. That may be right on peaks and in valleys beyond the stations' heights. Otherwise check the units and NoData of COVARIATES and any LAPSE_RATE, or limit the map with MASK, MINIMUM or MAXIMUM.</source>
        <translation>El mapa se sale mucho del rango de los datos. Puede ser correcto en cumbres y valles fuera de las altitudes de las estaciones. Si no, revise las unidades y el valor sin datos de COVARIATES, y LAPSE_RATE si lo indicó, o limite el mapa con MASK, MINIMUM o MAXIMUM.</translation>
    </message>
    <message>
        <source>The map would have {count:,} bands, and a GeoTIFF holds {limit:,}. Map a part of the dates.</source>
        <translation>El mapa tendría {count:,} bandas, y un GeoTIFF admite {limit:,}. Interpole solo una parte de las fechas.</translation>
    </message>
    <message>
        <source>The map's CRS, {crs}, is not true to scale here. Distances are measured in a plane centred on the stations ({plane}), and are true to {error:.2%}.</source>
        <translation>El SRC del mapa, {crs}, no conserva la escala aquí. Las distancias se miden en un plano centrado en las estaciones ({plane}), con un error máximo del {error:.2%}.</translation>
    </message>
    <message>
        <source>The map's cells are much further from a station than the stations are from each other. Expect errors of about {of_map:.3g} there (MAP_RMSE), and not the {of_stations:.3g} found at the stations (RMSE). MASK or MAX_DISTANCE keeps the map nearer to them.</source>
        <translation>Las celdas del mapa están mucho más lejos de una estación que las estaciones entre sí. Espere allí errores de unos {of_map:.3g} (MAP_RMSE), y no los {of_stations:.3g} hallados en las estaciones (RMSE). MASK o MAX_DISTANCE mantienen el mapa más cerca de ellas.</translation>
    </message>
    <message>
        <source>The map's lines at round levels, for each of the run's dates. For other levels or filled bands, run isolines on the map.</source>
        <translation>Las líneas del mapa en niveles redondos, para cada fecha de la ejecución. Para otros niveles o franjas rellenas, ejecute isolines sobre el mapa.</translation>
    </message>
    <message>
        <source>The mask fills too little of its extent to hold the sites. Take one part of it at a time.</source>
        <translation>La máscara ocupa muy poco de su extensión para albergar los sitios. Procésela por partes.</translation>
    </message>
    <message>
        <source>The mask's edge is a barrier</source>
        <translation>El borde de la máscara es una barrera</translation>
    </message>
    <message>
        <source>The mean alone</source>
        <translation>Solo la media</translation>
    </message>
    <message>
        <source>The mean and the total of the map over each polygon, for every date, with a standard error that allows for neighbouring cells erring together. With a threshold, also the share of the polygon's area above it.</source>
        <translation>La media y el total del mapa en cada polígono, para cada fecha, con un error estándar que tiene en cuenta que las celdas vecinas yerran juntas. Con un umbral, también la fracción del área del polígono que lo supera.</translation>
    </message>
    <message>
        <source>The mean kriging variance falls from {before:.4g} to {after:.4g}.</source>
        <translation>La varianza media de kriging baja de {before:.4g} a {after:.4g}.</translation>
    </message>
    <message>
        <source>The mean size of an error.</source>
        <translation>La magnitud media de un error.</translation>
    </message>
    <message>
        <source>The median of the stations, and the range that holds eight in ten of them</source>
        <translation>La mediana de las estaciones y el intervalo que abarca ocho de cada diez</translation>
    </message>
    <message>
        <source>The method</source>
        <translation>El método</translation>
    </message>
    <message>
        <source>The method whose map is averaged. nearest gives Thiessen means.</source>
        <translation>El método cuyo mapa se promedia. nearest da las medias de Thiessen.</translation>
    </message>
    <message>
        <source>The methods are compared on these dates: {dates}.</source>
        <translation>Los métodos se comparan en estas fechas: {dates}.</translation>
    </message>
    <message>
        <source>The methods to compare, each with its defaults. Empty: all that suit the data.</source>
        <translation>Los métodos que se comparan, cada uno con sus valores predeterminados. Vacío: todos los adecuados a los datos.</translation>
    </message>
    <message>
        <source>The minor range over the major; 1 is the same in all directions. Empty: fitted, but 1 when MODEL, NUGGET, PSILL and RANGE are all given and ANGLE isn't.</source>
        <translation>El alcance menor dividido por el mayor; 1 es igual en todas las direcciones. Vacío: se ajusta, pero es 1 si se indican MODEL, NUGGET, PSILL y RANGE, y no ANGLE.</translation>
    </message>
    <message>
        <source>The most accurate regridding of smooth fields, and maps from which slopes are taken.</source>
        <translation>El remuestreo más exacto de campos suaves, y mapas de los que se derivan pendientes.</translation>
    </message>
    <message>
        <source>The name {column} was cut short, so it is unknown whether it belongs to {field}, and it is not used. Give it as FLAG_FIELD, or keep the table as a GeoPackage.</source>
        <translation>El nombre {column} quedó truncado, así que no se sabe si pertenece a {field}, y no se usa. Indíquelo en FLAG_FIELD o guarde la tabla como GeoPackage.</translation>
    </message>
    <message>
        <source>The neighbours rule out these readings: {readings}. Look for a lost decimal mark or sign, and correct them or list them in MISSING_VALUES. They spoil the scores, and with most methods the map.</source>
        <translation>Las estaciones vecinas descartan estas lecturas: {readings}. Busque un separador decimal o un signo perdido, y corríjalas o inclúyalas en MISSING_VALUES. Estropean las puntuaciones y, con casi todos los métodos, el mapa.</translation>
    </message>
    <message>
        <source>The normals are those of {base}.</source>
        <translation>Las normales son las de {base}.</translation>
    </message>
    <message>
        <source>The number of folds or blocks. Empty: 10, or 5 beyond 150 stations.</source>
        <translation>El número de particiones o bloques. Vacío: 10, o 5 con más de 150 estaciones.</translation>
    </message>
    <message>
        <source>The number of folds or spatial blocks.</source>
        <translation>El número de particiones o bloques espaciales.</translation>
    </message>
    <message>
        <source>The number of knots along this axis, both ends included. Empty: fine enough for the stations.</source>
        <translation>El número de nudos en este eje, incluidos ambos extremos. Vacío: los suficientes para las estaciones.</translation>
    </message>
    <message>
        <source>The number of nearest stations used for each cell, up to 500, or 0 for all. Empty: all of a few thousand, else overlapping patches that are blended without seams.</source>
        <translation>El número de estaciones más cercanas usadas en cada celda, hasta 500, o 0 para todas. Vacío: todas si son pocos miles; si no, parches solapados que se funden sin costuras.</translation>
    </message>
    <message>
        <source>The numbers of EXTENT seem to be in the wrong order. Give the text “west,east,south,north”, here “{area}”, or in Python the tuple (west, south, east, north).</source>
        <translation>Los números de EXTENT parecen estar en otro orden. Dé el texto «oeste,este,sur,norte», aquí «{area}», o en Python la tupla (oeste, sur, este, norte).</translation>
    </message>
    <message>
        <source>The order of day, month and year in {field} is ambiguous, as in “{text}”. Set DATE_ORDER to dayfirst, monthfirst or yearfirst.</source>
        <translation>El orden de día, mes y año en {field} es ambiguo, como en «{text}». Ponga DATE_ORDER en dayfirst, monthfirst o yearfirst.</translation>
    </message>
    <message>
        <source>The output {path} would overwrite an input. Give it another name.</source>
        <translation>La salida {path} sobrescribiría una entrada. Póngale otro nombre.</translation>
    </message>
    <message>
        <source>The points are the vertices of contour lines, and each is predicted by its own line, so RMSE says nothing of the map. MAP_RMSE, {of_map:.3g}, leaves out whole lines. That doubles the gaps, so it is cautious.</source>
        <translation>Los puntos son vértices de curvas de nivel y cada uno se predice con su propia línea, así que RMSE no dice nada del mapa. MAP_RMSE, {of_map:.3g}, excluye líneas enteras. Eso duplica los huecos, por lo que es prudente.</translation>
    </message>
    <message>
        <source>The points in PREDICT_AT have no values of “{name}”. Add that field to them, or give a raster in COVARIATES that covers them.</source>
        <translation>Los puntos de PREDICT_AT no tienen valores de «{name}». Añádales ese campo, o indique en COVARIATES un ráster que los cubra.</translation>
    </message>
    <message>
        <source>The points of PREDICT_AT have no CRS, and are not in degrees as the stations are. Give their CRS as TARGET_CRS, or give them as a layer that has one.</source>
        <translation>Los puntos de PREDICT_AT no tienen SRC, y no están en grados como las estaciones. Indique su SRC en TARGET_CRS, o use una capa que lo tenga.</translation>
    </message>
    <message>
        <source>The points of {name} have no CRS, and its format means degrees. Prefer .gpkg.</source>
        <translation>Los puntos de {name} no tienen SRC, y su formato implica grados. Es preferible .gpkg.</translation>
    </message>
    <message>
        <source>The points to predict at, in order, with predicted and, where the method has one, std_error.</source>
        <translation>Los puntos de predicción, en orden, con predicted y, si el método lo tiene, std_error.</translation>
    </message>
    <message>
        <source>The points to predict at, in order, with the predicted class, its probability, and that of each code.</source>
        <translation>Los puntos donde predecir, en orden, con la clase predicha, su probabilidad y la de cada código.</translation>
    </message>
    <message>
        <source>The polygons in which sites may lie, and whose variance counts.</source>
        <translation>Los polígonos donde pueden estar los sitios, y cuya varianza cuenta.</translation>
    </message>
    <message>
        <source>The polynomial in the coordinates that joins any covariates in the mean. Empty: linear; but none with covariates, with a local neighbourhood, or with few stations.</source>
        <translation>El polinomio de las coordenadas que se suma a las covariables en la media. Vacío: linear; pero none con covariables, con una vecindad local o con pocas estaciones.</translation>
    </message>
    <message>
        <source>The polynomial oscillates far beyond the data. Leave NEIGHBOURS empty for the local form.</source>
        <translation>El polinomio oscila mucho más allá de los datos. Deje NEIGHBOURS vacío para usar la forma local.</translation>
    </message>
    <message>
        <source>The positions in {table} are converted from the form {form}.</source>
        <translation>Las posiciones de {table} se convierten desde la forma {form}.</translation>
    </message>
    <message>
        <source>The probability that a cell is wet, 0 to 1.</source>
        <translation>La probabilidad de que llueva en una celda, de 0 a 1.</translation>
    </message>
    <message>
        <source>The probability that the value exceeds {threshold:g}. Below, a reading counts as 1 if it does, and as 0 if not.</source>
        <translation>La probabilidad de que el valor supere {threshold:g}. Más abajo, una lectura cuenta como 1 si lo supera, y como 0 si no.</translation>
    </message>
    <message>
        <source>The ranking</source>
        <translation>La clasificación</translation>
    </message>
    <message>
        <source>The raster is all NoData, so it has no isolines.</source>
        <translation>Todo el ráster es NoData, así que no tiene isolíneas.</translation>
    </message>
    <message>
        <source>The raster {name} has bands from {first} to {last}, and none for the readings' dates: {dates}. Check both, and their time zones. Twelve bands of normals need RASTER_BANDS={name}=months.</source>
        <translation>El ráster {name} tiene bandas de {first} a {last}, y ninguna para las fechas de las lecturas: {dates}. Revise ambas y sus zonas horarias. Doce bandas de normales requieren RASTER_BANDS={name}=months.</translation>
    </message>
    <message>
        <source>The raster {name} has no band for these dates ({count}), which are not mapped: {dates}.</source>
        <translation>El ráster {name} no tiene banda para estas fechas ({count}), que quedan sin mapa: {dates}.</translation>
    </message>
    <message>
        <source>The raster {name} has several bands within each of the readings' days or months, and only the first is used. If the readings are sums or means, aggregate the raster likewise first.</source>
        <translation>El ráster {name} tiene varias bandas dentro de cada día o mes de las lecturas, y solo se usa la primera. Si las lecturas son sumas o medias, agregue antes el ráster del mismo modo.</translation>
    </message>
    <message>
        <source>The raster {name} has several bands, and they can't be matched to the readings by date: {reason}. Choose one band by its number, name or date, as in RASTER_BANDS={name}=1.</source>
        <translation>El ráster {name} tiene varias bandas, que no se pueden emparejar por fecha con las lecturas: {reason}. Elija una banda por su número, nombre o fecha, como en RASTER_BANDS={name}=1.</translation>
    </message>
    <message>
        <source>The raster {name} holds a code such as -9999 or -32768 that it doesn't declare. It is taken as NoData.</source>
        <translation>El ráster {name} contiene un código como -9999 o -32768 que no declara. Se toma como valor sin datos.</translation>
    </message>
    <message>
        <source>The raster {name} holds only a few whole numbers, like codes of classes, but a slope is fitted on them. If they are classes, give it in CLASS_COVARIATES instead of COVARIATES.</source>
        <translation>El ráster {name} solo contiene unos pocos números enteros, como códigos de clases, pero se les ajusta una pendiente. Si son clases, indíquelo en CLASS_COVARIATES en vez de COVARIATES.</translation>
    </message>
    <message>
        <source>The raster {name} holds {code:g} at some points, far from its other values. If that means no data, make it the raster's NoData value.</source>
        <translation>El ráster {name} tiene {code:g} en algunos puntos, lejos de sus demás valores. Si significa que no hay dato, defínalo como el valor sin datos del ráster.</translation>
    </message>
    <message>
        <source>The raster {path} cannot be read: {reason}</source>
        <translation>No se puede leer el ráster {path}: {reason}</translation>
    </message>
    <message>
        <source>The raster {path} has no CRS, and is taken to be in the stations'.</source>
        <translation>El ráster {path} no tiene SRC, y se supone que está en el de las estaciones.</translation>
    </message>
    <message>
        <source>The raster {path} has no band with a position on the map. Georeference it, or name one of its subdatasets.</source>
        <translation>El ráster {path} no tiene ninguna banda con posición en el mapa. Georreferéncielo o indique uno de sus subconjuntos de datos.</translation>
    </message>
    <message>
        <source>The raster {path} has several variables. Name one, as in {example}.</source>
        <translation>El ráster {path} tiene varias variables. Nombre una, como en {example}.</translation>
    </message>
    <message>
        <source>The raster {path} holds nothing but NoData.</source>
        <translation>El ráster {path} solo contiene celdas sin datos.</translation>
    </message>
    <message>
        <source>The raster {path} of {name} covers no part of the map. Check its CRS and the stations', and that x and y are not swapped.</source>
        <translation>El ráster {path} de {name} no cubre ninguna parte del mapa. Compruebe su SRC y el de las estaciones, y que x e y no estén intercambiadas.</translation>
    </message>
    <message>
        <source>The raster's bands have no dates. The layer holds the shapes of all, and shows the first's.</source>
        <translation>Las bandas del ráster no tienen fecha. La capa contiene las geometrías de todas y muestra las de la primera.</translation>
    </message>
    <message>
        <source>The readings come in steps of {step}, which is longer than PERIOD. Choose a longer one.</source>
        <translation>Las lecturas vienen en pasos de {step}, más largos que PERIOD. Elija uno más largo.</translation>
    </message>
    <message>
        <source>The readings of “{field}” all lie far from the stations. Check the coordinates and the CRS of SECONDARY.</source>
        <translation>Todas las lecturas de «{field}» están lejos de las estaciones. Revise las coordenadas y el SRC de SECONDARY.</translation>
    </message>
    <message>
        <source>The readings stop at 100, so the fills do. Set MAXIMUM to allow more.</source>
        <translation>Las lecturas se detienen en 100, así que los rellenos también. Indique MAXIMUM para permitir más.</translation>
    </message>
    <message>
        <source>The real part of a complex polynomial through the stations. By default each has a small polynomial on its neighbours, and these are blended.</source>
        <translation>La parte real de un polinomio complejo que pasa por las estaciones. De forma predeterminada, cada una tiene un pequeño polinomio sobre sus vecinas, y estos se combinan.</translation>
    </message>
    <message>
        <source>The record has most times of year only once, so they are their own normal and show no anomaly.</source>
        <translation>El registro tiene la mayoría de las épocas del año una sola vez, así que son su propia normal y no muestran anomalía.</translation>
    </message>
    <message>
        <source>The rectangle in which sites may lie. Empty: that of the mask or the stations.</source>
        <translation>El rectángulo donde pueden estar los sitios. Vacío: el de la máscara o las estaciones.</translation>
    </message>
    <message>
        <source>The row below the names of {table} is read as their units.</source>
        <translation>La fila bajo los nombres de {table} se lee como sus unidades.</translation>
    </message>
    <message>
        <source>The run failed, most likely because a package is too old: {reason}</source>
        <translation>La ejecución falló, muy probablemente porque un paquete es demasiado antiguo: {reason}</translation>
    </message>
    <message>
        <source>The run raised no warnings.</source>
        <translation>La ejecución no generó advertencias.</translation>
    </message>
    <message>
        <source>The same seed gives the same folds and samples.</source>
        <translation>La misma semilla da las mismas particiones y muestras.</translation>
    </message>
    <message>
        <source>The same seed gives the same realisations.</source>
        <translation>La misma semilla da las mismas realizaciones.</translation>
    </message>
    <message>
        <source>The same seed hides the same readings for the score.</source>
        <translation>La misma semilla oculta las mismas lecturas para la evaluación.</translation>
    </message>
    <message>
        <source>The same value for too long, while the neighbours changed.</source>
        <translation>El mismo valor durante demasiado tiempo, mientras las vecinas cambiaban.</translation>
    </message>
    <message>
        <source>The sample variogram with the model's curve.</source>
        <translation>El variograma experimental con la curva del modelo.</translation>
    </message>
    <message>
        <source>The score of each band</source>
        <translation>La evaluación de cada banda</translation>
    </message>
    <message>
        <source>The scores are those of the realisations' mean, and the variogram that of the normal scores.</source>
        <translation>Las puntuaciones son las de la media de las realizaciones, y el variograma, el de los valores normalizados.</translation>
    </message>
    <message>
        <source>The scores leave out whole lines. That doubles the gaps, so they are cautious.</source>
        <translation>Las puntuaciones dejan fuera líneas enteras. Eso duplica los huecos, por lo que son prudentes.</translation>
    </message>
    <message>
        <source>The second variable “{field}” has {count:,} readings.</source>
        <translation>La variable secundaria «{field}» tiene {count:,} lecturas.</translation>
    </message>
    <message>
        <source>The second variables hardly go with FIELD (a correlation of {correlation:.2f} at most), so they add little or nothing. Use ordinarykriging or auto.</source>
        <translation>Las variables secundarias apenas se relacionan con FIELD (una correlación de {correlation:.2f} como máximo), así que aportan poco o nada. Use ordinarykriging o auto.</translation>
    </message>
    <message>
        <source>The second variables were measured only where FIELD was, so they add little. Cokriging gains from points that have them alone.</source>
        <translation>Las variables secundarias solo se midieron donde se midió FIELD, así que aportan poco. El cokriging gana con los puntos que solo tienen esas variables.</translation>
    </message>
    <message>
        <source>The series has standard errors, which would fall out of step. Set OUTPUT_ERROR to {path}.</source>
        <translation>La serie tiene errores estándar, que quedarían desfasados. Indique {path} en OUTPUT_ERROR.</translation>
    </message>
    <message>
        <source>The series is in {old}, and these readings in {new}. Convert them, or set UNITS.</source>
        <translation>La serie está en {old}, y estas lecturas en {new}. Conviértalas o indique UNITS.</translation>
    </message>
    <message>
        <source>The series is regular, but has no rows for these dates ({count:,}): {dates}. A GeoTIFF has no band for them, and NetCDF a band of NoData.</source>
        <translation>La serie es regular, pero no tiene filas para estas fechas ({count:,}): {dates}. Un GeoTIFF no tiene banda para ellas, y NetCDF tiene una banda de NoData.</translation>
    </message>
    <message>
        <source>The series is too long or too uneven for FILL_GAPS. Map it in parts.</source>
        <translation>La serie es demasiado larga o irregular para FILL_GAPS. Cartografíela por partes.</translation>
    </message>
    <message>
        <source>The series of the stations most affected</source>
        <translation>Las series de las estaciones más afectadas</translation>
    </message>
    <message>
        <source>The series was last made with another algorithm or field ({old}) than these dates ({new}).</source>
        <translation>La serie se hizo por última vez con otro algoritmo o campo ({old}) que estas fechas ({new}).</translation>
    </message>
    <message>
        <source>The series: {shown} of its {count:,} maps</source>
        <translation>La serie: {shown} de sus {count:,} mapas</translation>
    </message>
    <message>
        <source>The share of all possible realisations that exceed THRESHOLD.</source>
        <translation>La fracción de todas las realizaciones posibles que superan THRESHOLD.</translation>
    </message>
    <message>
        <source>The share of each zone above the threshold, with its 95% interval</source>
        <translation>La fracción de cada zona que supera el umbral, con su intervalo del 95 %</translation>
    </message>
    <message>
        <source>The share of its readings that a period needs, and of its years that a normal needs, such as 0.9. Above 1 it is a percentage. Empty: the WMO's rules.</source>
        <translation>La proporción de sus lecturas que necesita un periodo, y de sus años que necesita una normal, como 0.9. Por encima de 1 es un porcentaje. Vacío: las reglas de la OMM.</translation>
    </message>
    <message>
        <source>The share of readings inside their 95% interval.</source>
        <translation>La proporción de lecturas dentro de su intervalo del 95%.</translation>
    </message>
    <message>
        <source>The sidecar lists more remarks ({count}) under their bands.</source>
        <translation>El archivo auxiliar recoge más avisos ({count}) en sus bandas.</translation>
    </message>
    <message>
        <source>The sill less the nugget. For linear and power, the rise of the variogram at RANGE. Empty: fitted.</source>
        <translation>La meseta menos la pepita. Con linear y power, lo que sube el variograma hasta RANGE. Vacío: se ajusta.</translation>
    </message>
    <message>
        <source>The sites in order, with the gain of each.</source>
        <translation>Los sitios en orden, con la ganancia de cada uno.</translation>
    </message>
    <message>
        <source>The slider's date, or {date}</source>
        <translation>La fecha del control temporal, o {date}</translation>
    </message>
    <message>
        <source>The slope on {name} is {slope:.4g}.</source>
        <translation>La pendiente respecto a {name} es {slope:.4g}.</translation>
    </message>
    <message>
        <source>The speed s is the blend of auto. The direction θ is that of the vector whose parts are the blends of s sin θ and s cos θ.</source>
        <translation>La velocidad s es la mezcla de auto. La dirección θ es la del vector cuyas componentes son las mezclas de s sin θ y s cos θ.</translation>
    </message>
    <message>
        <source>The standard deviation of the Gaussian weight; Barnes's κ is 2σ². Cells beyond 3.5 σ of every station are NoData. Empty: chosen by cross-validation, and wide enough to leave no holes between the stations.</source>
        <translation>La desviación estándar del peso gaussiano; la κ de Barnes es 2σ². Las celdas a más de 3.5 σ de todas las estaciones quedan sin datos. Vacío: se elige por validación cruzada, y lo bastante amplia para no dejar huecos entre las estaciones.</translation>
    </message>
    <message>
        <source>The standard error of each cell. A NetCDF map holds it too, so both may be the same file.</source>
        <translation>El error estándar de cada celda. Un mapa NetCDF también lo contiene, así que ambos pueden ser el mismo archivo.</translation>
    </message>
    <message>
        <source>The standard errors are too large: the errors found in validation are far smaller.</source>
        <translation>Los errores estándar son demasiado grandes: los errores hallados en la validación son mucho menores.</translation>
    </message>
    <message>
        <source>The standard errors are too small: the errors found in validation are far larger.</source>
        <translation>Los errores estándar son demasiado pequeños: los errores hallados en la validación son mucho mayores.</translation>
    </message>
    <message>
        <source>The station itself included. 0 is one polynomial through all, which oscillates beyond about ten. Empty: from 3 to 7, by cross-validation.</source>
        <translation>Incluida la propia estación. 0 es un solo polinomio por todas, que oscila con más de unas diez. Vacío: de 3 a 7, por validación cruzada.</translation>
    </message>
    <message>
        <source>The station {station} has different positions in {places} (rows {rows}). Keep one, or give each its own id.</source>
        <translation>La estación {station} tiene posiciones distintas en {places} (filas {rows}). Conserve una, o dé a cada una su propio identificador.</translation>
    </message>
    <message>
        <source>The stations are too few or too nearly in line for all of DRIFT. Part is left out.</source>
        <translation>Las estaciones son muy pocas o están demasiado alineadas para toda la deriva de DRIFT. Se omite una parte.</translation>
    </message>
    <message>
        <source>The stations are too few, or too nearly in a line, for this spline. Use idw or ordinarykriging.</source>
        <translation>Las estaciones son muy pocas o están demasiado alineadas para este spline. Use idw u ordinarykriging.</translation>
    </message>
    <message>
        <source>The stations are too widely spread for a plane. Distances are chords of the globe.</source>
        <translation>Las estaciones están demasiado dispersas para un plano. Las distancias son cuerdas del globo.</translation>
    </message>
    <message>
        <source>The stations don't fix every knot with this SMOOTHING, so the system was regularised with one chosen by cross-validation. Use fewer knots to avoid that.</source>
        <translation>Con este SMOOTHING las estaciones no determinan todos los nudos, así que el sistema se regularizó con otro elegido por validación cruzada. Use menos nudos para evitarlo.</translation>
    </message>
    <message>
        <source>The stations have no CRS, and their coordinates look like degrees. They are taken as a plane, which distorts distances. If they are degrees, set SOURCE_CRS to EPSG:4326.</source>
        <translation>Las estaciones no tienen SRC y sus coordenadas parecen grados. Se toman como un plano, lo que distorsiona las distancias. Si son grados, ponga SOURCE_CRS en EPSG:4326.</translation>
    </message>
    <message>
        <source>The stations have no CRS, so nothing was reprojected: set SOURCE_CRS.</source>
        <translation>Las estaciones no tienen SRC, así que no se reproyectó nada: indique SOURCE_CRS.</translation>
    </message>
    <message>
        <source>The stations have no CRS, so their coordinates are taken to be in the map's, {crs}. If they are in another, set SOURCE_CRS.</source>
        <translation>Las estaciones no tienen SRC, así que se supone que sus coordenadas están en el del mapa, {crs}. Si están en otro, indique SOURCE_CRS.</translation>
    </message>
    <message>
        <source>The stations have no positions. To use distances, and to map the result, give STATIONS.</source>
        <translation>Las estaciones no tienen posición. Para usar distancias e interpolar el resultado, indique STATIONS.</translation>
    </message>
    <message>
        <source>The stations lie near longitude {lon:.1f}, latitude {lat:.1f}, far outside the area that {crs} is meant for. Check SOURCE_CRS and TARGET_CRS.</source>
        <translation>Las estaciones están cerca de la longitud {lon:.1f}, latitud {lat:.1f}, muy lejos del área de uso de {crs}. Revise SOURCE_CRS y TARGET_CRS.</translation>
    </message>
    <message>
        <source>The stations lie near longitude {lon:.1f}, latitude {lat:.1f}, outside the area of {crs}. With x and y swapped they would be inside it: check X_FIELD and Y_FIELD.</source>
        <translation>Las estaciones están cerca de la longitud {lon:.1f}, latitud {lat:.1f}, fuera del área de {crs}. Con x e y intercambiadas quedarían dentro: revise X_FIELD e Y_FIELD.</translation>
    </message>
    <message>
        <source>The stations lie on too few lines or curves to fix a polynomial of DEGREE={degree}. Lower it, or leave it empty.</source>
        <translation>Las estaciones están sobre muy pocas rectas o curvas para determinar un polinomio de DEGREE={degree}. Redúzcalo o déjelo vacío.</translation>
    </message>
    <message>
        <source>The stations most affected:</source>
        <translation>Las estaciones más afectadas:</translation>
    </message>
    <message>
        <source>The stations that there are. Empty: a new network.</source>
        <translation>Las estaciones existentes. Vacío: una red nueva.</translation>
    </message>
    <message>
        <source>The stations' CRS is {crs}, but it has coordinates such as {place}, and these are not degrees of longitude and latitude. Correct them, or set SOURCE_CRS to the CRS that they are really in, such as their UTM zone.</source>
        <translation>El SRC de las estaciones es {crs}, pero hay coordenadas como {place}, que no son grados de longitud y latitud. Corríjalas, o indique en SOURCE_CRS el SRC en que realmente están, como su zona UTM.</translation>
    </message>
    <message>
        <source>The stations' CRS is {crs}, in {unit}, but their coordinates look like degrees. If they are, set SOURCE_CRS to EPSG:4326.</source>
        <translation>El SRC de las estaciones es {crs}, en {unit}, pero sus coordenadas parecen grados. Si lo son, ponga SOURCE_CRS en EPSG:4326.</translation>
    </message>
    <message>
        <source>The stations' id, which names them in the outputs and joins the two tables. Usual names are found unasked.</source>
        <translation>El identificador de las estaciones, que las nombra en las salidas y une las dos tablas. Los nombres habituales se detectan solos.</translation>
    </message>
    <message>
        <source>The stations' own classes, as names or codes, in the class rasters' order. Empty: sampled from the rasters.</source>
        <translation>Las clases propias de las estaciones, como nombres o códigos, en el orden de los rásteres de clases. Vacío: se muestrean de los rásteres.</translation>
    </message>
    <message>
        <source>The stations' own values of the covariates, such as their height, in the rasters' order. Empty: sampled from the rasters.</source>
        <translation>Los valores de las covariables en las propias estaciones, como su altitud, en el orden de los rásteres. Vacío: se muestrean de los rásteres.</translation>
    </message>
    <message>
        <source>The stations' own values of the covariates, such as their height. They are copied to the output.</source>
        <translation>Los valores de las covariables en las propias estaciones, como su altitud. Se copian a la salida.</translation>
    </message>
    <message>
        <source>The stations, with observed and cross-validated values and their difference.</source>
        <translation>Las estaciones, con el valor observado, el de la validación cruzada y su diferencia.</translation>
    </message>
    <message>
        <source>The stations, with their observed and cross-validated class.</source>
        <translation>Las estaciones, con su clase observada y la de la validación cruzada.</translation>
    </message>
    <message>
        <source>The surface is solved at nodes this far apart, whatever the cell size, and holds no finer detail. Empty: several nodes to each gap in the data.</source>
        <translation>La superficie se calcula en nodos con esta separación, sea cual sea el tamaño de celda, y no contiene detalles más finos. Vacío: varios nodos por cada hueco de los datos.</translation>
    </message>
    <message>
        <source>The surface misses the readings by about {miss:.3g}, since it averages those that are closer than its nodes, {spacing:g} m. For more detail, lower NODE_SPACING.</source>
        <translation>La superficie se aparta de las lecturas en torno a {miss:.3g}, porque promedia las que están más juntas que sus nodos, {spacing:g} m. Para más detalle, reduzca NODE_SPACING.</translation>
    </message>
    <message>
        <source>The system was too ill-conditioned to solve, so it was regularised with up to {amount:.2g} more SMOOTHING. Leave SHAPE and SMOOTHING empty, or choose another KERNEL.</source>
        <translation>El sistema estaba demasiado mal condicionado, así que se regularizó aumentando SMOOTHING hasta en {amount:.2g}. Deje SHAPE y SMOOTHING vacíos, o elija otro KERNEL.</translation>
    </message>
    <message>
        <source>The table rests on a sample of {share:.2g}% of the pairs.</source>
        <translation>La tabla se basa en una muestra del {share:.2g}% de los pares.</translation>
    </message>
    <message>
        <source>The table's flags are of {other}, and not of {field}.</source>
        <translation>Las marcas de la tabla son de {other}, no de {field}.</translation>
    </message>
    <message>
        <source>The times are uneven throughout, so the steps follow them instead of a fixed interval.</source>
        <translation>Los tiempos son irregulares en toda la serie, así que los pasos los siguen en lugar de un intervalo fijo.</translation>
    </message>
    <message>
        <source>The times in {field} are converted to UTC.</source>
        <translation>Los tiempos de {field} se convierten a UTC.</translation>
    </message>
    <message>
        <source>The times run from {first} to {last}, in {count:,} steps of {step}.</source>
        <translation>Los tiempos van de {first} a {last}, en {count:,} pasos de {step}.</translation>
    </message>
    <message>
        <source>The total degree: 1 is a plane. Empty: chosen by cross-validation.</source>
        <translation>El grado total: 1 es un plano. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>The twelve bands of {name} are taken as January to December.</source>
        <translation>Las doce bandas de {name} se toman como de enero a diciembre.</translation>
    </message>
    <message>
        <source>The typical error, in the values' units. Lower is better.</source>
        <translation>El error típico, en las unidades de los valores. Cuanto menor, mejor.</translation>
    </message>
    <message>
        <source>The typical error, with large ones counting more.</source>
        <translation>El error típico, en el que pesan más los grandes.</translation>
    </message>
    <message>
        <source>The value along the edge of MASK and of its holes, such as a depth of 0 at a lake's shore and islands.</source>
        <translation>El valor a lo largo del borde de MASK y de sus huecos, como una profundidad de 0 en la orilla y las islas de un lago.</translation>
    </message>
    <message>
        <source>The value {code:.10g} lies far from all the others, and is most likely a code for no reading. It is used as a reading at {stations}. List it in MISSING_VALUES, or make it a raster's NoData value.</source>
        <translation>El valor {code:.10g} queda lejos de todos los demás y muy probablemente es un código de dato ausente. Se usa como lectura en {stations}. Inclúyalo en MISSING_VALUES o, en un ráster, defínalo como valor NoData.</translation>
    </message>
    <message>
        <source>The values and their errors are in {units}.</source>
        <translation>Los valores y sus errores están en {units}.</translation>
    </message>
    <message>
        <source>The values are rates, in {units}, and their steps have another length, so their sum is no total. Take the mean, and multiply it by the period's length.</source>
        <translation>Los valores son tasas, en {units}, y sus pasos tienen otra duración, así que su suma no es un total. Tome la media y multiplíquela por la duración del periodo.</translation>
    </message>
    <message>
        <source>The values differ too little for their size to be stored well in a float32 raster. Subtract a constant from them first.</source>
        <translation>Los valores difieren muy poco, para su magnitud, como para guardarse bien en un ráster float32. Résteles primero una constante.</translation>
    </message>
    <message>
        <source>The values look like compass degrees. They are taken as plain numbers, so south lies between 350° and 10°. Check and fill the east and north components instead.</source>
        <translation>Los valores parecen grados de brújula. Se toman como números corrientes, así que el sur queda entre 350° y 10°. Revise y rellene en su lugar las componentes este y norte.</translation>
    </message>
    <message>
        <source>The values look like rain, and {count} amounts above 0 were filled with no neighbour to confirm them. Lower MAX_GAP, or leave it empty with METHOD auto, to keep such gaps empty.</source>
        <translation>Los valores parecen de lluvia, y se rellenaron {count} cantidades mayores que 0 sin ninguna vecina que las confirme. Para que esos huecos sigan vacíos, reduzca MAX_GAP o déjelo vacío con METHOD auto.</translation>
    </message>
    <message>
        <source>The values look like running totals, so each fill lies between the readings around it.</source>
        <translation>Los valores parecen totales acumulados, así que cada relleno queda entre las lecturas que lo rodean.</translation>
    </message>
    <message>
        <source>The values look like running totals, whose sum means nothing. Take their maximum instead.</source>
        <translation>Los valores parecen totales acumulados, cuya suma no significa nada. Tome su máximo.</translation>
    </message>
    <message>
        <source>The values of the flag field that mean a good reading, separated by spaces or semicolons. The word blank stands for an empty one. Empty: blank and 0.</source>
        <translation>Los valores del campo de marcas que significan una lectura buena, separados por espacios o punto y coma. La palabra blank representa una marca vacía. Vacío: blank y 0.</translation>
    </message>
    <message>
        <source>The values run from {low:g} to {high:g} and cross no level, so there are no isolines.</source>
        <translation>Los valores van de {low:g} a {high:g} y no cruzan ningún nivel, así que no hay isolíneas.</translation>
    </message>
    <message>
        <source>The values run from {low:g} to {high:g}, so an INTERVAL of {interval:g} gives more than {most} levels. Raise it: it is in the raster's units.</source>
        <translation>Los valores van de {low:g} a {high:g}, así que un INTERVAL de {interval:g} da más de {most} niveles. Auméntelo: está en las unidades del ráster.</translation>
    </message>
    <message>
        <source>The values show no spatial pattern, so the sites only fill the gaps between stations.</source>
        <translation>Los valores no muestran ningún patrón espacial, así que los sitios solo cubren los huecos entre estaciones.</translation>
    </message>
    <message>
        <source>The variance of measurement error and of variation too fine for the stations. Empty: fitted.</source>
        <translation>La varianza del error de medición y de la variación demasiado fina para las estaciones. Vacío: se ajusta.</translation>
    </message>
    <message>
        <source>The variances come from the {count:,} stations nearest the candidate sites.</source>
        <translation>Las varianzas proceden de las {count:,} estaciones más cercanas a los sitios candidatos.</translation>
    </message>
    <message>
        <source>The variogram</source>
        <translation>El variograma</translation>
    </message>
    <message>
        <source>The variogram is of what the trend on “{field}” leaves. In the kriging dialog, add the raster of that covariate.</source>
        <translation>El variograma es el de los residuos de la tendencia sobre «{field}». En el diálogo de kriging, añada el ráster de esa covariable.</translation>
    </message>
    <message>
        <source>The variogram is that of the normal scores. auto takes the likeliest model.</source>
        <translation>El variograma es el de los valores normalizados. auto toma el modelo más verosímil.</translation>
    </message>
    <message>
        <source>The weight of a curvature penalty, which keeps the surface calm where there are no stations. Empty: 0 if the degree is given, and else chosen by cross-validation.</source>
        <translation>El peso de una penalización de la curvatura, que mantiene estable la superficie donde no hay estaciones. Vacío: 0 si se indica el grado; si no, se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>The weight of the curvature penalty. 0 is plain least squares, and 1 or more is nearly a plane. Empty: chosen by cross-validation.</source>
        <translation>El peso de la penalización de la curvatura. 0 son mínimos cuadrados sin más, y 1 o más es casi un plano. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>The west of EXTENT lies east of its east, so it runs the long way round the globe.</source>
        <translation>El oeste de EXTENT queda al este de su este, así que da la vuelta al globo por el camino largo.</translation>
    </message>
    <message>
        <source>The west of EXTENT lies east of its east. Give “west,east,south,north”.</source>
        <translation>El oeste de EXTENT queda al este de su este. Indique «oeste,este,sur,norte».</translation>
    </message>
    <message>
        <source>The width of the gaussian and the two multiquadric kernels. Empty: chosen by cross-validation.</source>
        <translation>El ancho del núcleo gaussiano y de los dos multicuádricos. Vacío: se elige por validación cruzada.</translation>
    </message>
    <message>
        <source>The wind's speed, in any unit.</source>
        <translation>La velocidad del viento, en cualquier unidad.</translation>
    </message>
    <message>
        <source>The worst stations</source>
        <translation>Las peores estaciones</translation>
    </message>
    <message>
        <source>The zones' names. Polygons with the same name make one zone. Empty: each is numbered.</source>
        <translation>Los nombres de las zonas. Los polígonos con el mismo nombre forman una sola. Vacío: se numeran.</translation>
    </message>
    <message>
        <source>The {kernel} kernel needs a DEGREE of at least {least} to be well posed, so the map may swing wildly. Leave DEGREE empty.</source>
        <translation>El núcleo {kernel} necesita un DEGREE de al menos {least} para estar bien planteado, así que el mapa puede oscilar mucho. Deje DEGREE vacío.</translation>
    </message>
    <message>
        <source>The {model} model has no sill, which kriging about a known mean needs. Choose another MODEL, or use ordinary kriging.</source>
        <translation>El modelo {model} no tiene meseta, y el kriging con media conocida la necesita. Elija otro MODEL o use kriging ordinario.</translation>
    </message>
    <message>
        <source>Their surveyed heights in metres. Empty: the DEM's.</source>
        <translation>Sus alturas medidas, en metros. Vacío: las del DEM.</translation>
    </message>
    <message>
        <source>Then restart QGIS.</source>
        <translation>Después, reinicie QGIS.</translation>
    </message>
    <message>
        <source>There are too few readings to hide some, so the fills have no score and a rough error.</source>
        <translation>Hay muy pocas lecturas para ocultar algunas, así que los rellenos quedan sin evaluar y su error es aproximado.</translation>
    </message>
    <message>
        <source>There are too few stations ({count}) to fit a trend on the covariates. Use fewer covariates, or give LAPSE_RATE.</source>
        <translation>Hay muy pocas estaciones ({count}) para ajustar una tendencia sobre las covariables. Use menos covariables o indique LAPSE_RATE.</translation>
    </message>
    <message>
        <source>There are too few stations to compare candidates, so the map is plain kriging and its standard errors are guesses.</source>
        <translation>Hay muy pocas estaciones para comparar candidatos, así que el mapa es un kriging sin más y sus errores estándar son conjeturas.</translation>
    </message>
    <message>
        <source>There are too few stations to fit a variogram, so a stock one is used and the standard errors are guesses. Give MODEL, NUGGET, PSILL and RANGE if you know them.</source>
        <translation>Hay muy pocas estaciones para ajustar un variograma, así que se usa uno genérico y los errores estándar son conjeturas. Indique MODEL, NUGGET, PSILL y RANGE si los conoce.</translation>
    </message>
    <message>
        <source>There is no accelerator for this QGIS (Python {python}, numpy {numpy}, {system}). Every algorithm works without it.</source>
        <translation>No hay acelerador para este QGIS (Python {python}, numpy {numpy}, {system}). Todos los algoritmos funcionan sin él.</translation>
    </message>
    <message>
        <source>There is no method “{name}”. Choose one of: {known}.</source>
        <translation>No existe el método «{name}». Elija uno de estos: {known}.</translation>
    </message>
    <message>
        <source>There is no option {name} here. It belongs to: {algorithms}.</source>
        <translation>Aquí no existe la opción {name}. Pertenece a: {algorithms}.</translation>
    </message>
    <message>
        <source>There is no option {name} here. Perhaps you meant one of: {known}.</source>
        <translation>Aquí no existe la opción {name}. Quizá quiso decir una de estas: {known}.</translation>
    </message>
    <message>
        <source>There is no point with finite coordinates and a finite value.</source>
        <translation>No hay ningún punto con coordenadas y valor finitos.</translation>
    </message>
    <message>
        <source>There is no series to add to yet, so it starts with this run.</source>
        <translation>Aún no hay una serie que ampliar, así que empieza con esta ejecución.</translation>
    </message>
    <message>
        <source>These classes have one station each; check their spelling: {names}.</source>
        <translation>Estas clases tienen una sola estación cada una; revise su ortografía: {names}.</translation>
    </message>
    <message>
        <source>These points are scattered, not on a lattice of rows and columns along the axes of their CRS: {count:,} points have {width:,} different x and {height:,} different y. Use a method for scattered points, such as naturalneighbour, rbf, ordinarykriging or auto. If they are a lattice in another CRS, give them in that one.</source>
        <translation>Estos puntos están dispersos, no en una malla de filas y columnas según los ejes de su SRC: {count:,} puntos tienen {width:,} x distintas y {height:,} y distintas. Use un método para puntos dispersos, como naturalneighbour, rbf, ordinarykriging o auto. Si forman una malla en otro SRC, indíquelos en ese.</translation>
    </message>
    <message>
        <source>These readings are unlike their neighbours, but may well be real: {readings}.</source>
        <translation>Estas lecturas difieren de sus vecinas, pero bien pueden ser reales: {readings}.</translation>
    </message>
    <message>
        <source>These stations have fewer than {count} readings, and more fills than that. Their fills are less sure than the score suggests: {stations}.</source>
        <translation>Estas estaciones tienen menos de {count} lecturas, y más rellenos que eso. Sus rellenos son menos fiables de lo que sugiere la evaluación: {stations}.</translation>
    </message>
    <message>
        <source>These stations have more than one position, and the last is used: {stations}. If an id stands for several stations, set STATION_FIELD to one that doesn't.</source>
        <translation>Estas estaciones tienen más de una posición, y se usa la última: {stations}. Si un identificador corresponde a varias estaciones, indique en STATION_FIELD uno que sea único.</translation>
    </message>
    <message>
        <source>These stations have no covariate value, and are not compared with their neighbours: {stations}.</source>
        <translation>Estas estaciones no tienen valor de covariable y no se comparan con sus vecinas: {stations}.</translation>
    </message>
    <message>
        <source>These stations have no row for a long spell in which the others had rain, and it counts as dry: {stations}. If they were closed then, add rows with a blank value.</source>
        <translation>Estas estaciones no tienen filas en un largo periodo en que llovió en las demás, y este cuenta como seco: {stations}. Si estaban cerradas entonces, añada filas con el valor vacío.</translation>
    </message>
    <message>
        <source>These stations have no usable reading, and are not filled: {stations}.</source>
        <translation>Estas estaciones no tienen ninguna lectura utilizable y no se rellenan: {stations}.</translation>
    </message>
    <message>
        <source>These stations span too much of the globe for directions to hold. Leave DIRECTIONS empty.</source>
        <translation>Estas estaciones abarcan demasiado del globo para que las direcciones tengan sentido. Deje DIRECTIONS vacío.</translation>
    </message>
    <message>
        <source>These stations span too much of the globe for one direction to hold everywhere. Leave ANGLE and RATIO empty, or map a smaller region.</source>
        <translation>Estas estaciones abarcan demasiado del globo para que una dirección valga en todas partes. Deje ANGLE y RATIO vacíos, o interpole una región menor.</translation>
    </message>
    <message>
        <source>These stations step to another level for good, as after a move or a new sensor: {steps}. Their means and trends mix the two levels. Correct one part, or treat the parts as two stations.</source>
        <translation>Estas estaciones saltan a otro nivel de forma duradera, como tras un traslado o un cambio de sensor: {steps}. Sus medias y tendencias mezclan los dos niveles. Corrija una parte o trate las partes como dos estaciones.</translation>
    </message>
    <message>
        <source>These stations usually read far from their neighbours: {stations}. That alone flags nothing. Check their unit, position and height, or give the heights in COVARIATE_FIELDS.</source>
        <translation>Estas estaciones suelen dar lecturas muy distintas de las de sus vecinas: {stations}. Eso solo no marca nada. Revise su unidad, posición y altitud, o indique las altitudes en COVARIATE_FIELDS.</translation>
    </message>
    <message>
        <source>They differ in {field}.</source>
        <translation>Difieren en {field}.</translation>
    </message>
    <message>
        <source>They would meet with x and y swapped: check X_FIELD and Y_FIELD.</source>
        <translation>Coincidirían con x e y intercambiadas: revise X_FIELD e Y_FIELD.</translation>
    </message>
    <message>
        <source>This METHOD fits its own variograms. Leave {name} empty, or choose ordinarykriging.</source>
        <translation>Este METHOD ajusta sus propios variogramas. Deje {name} vacío o elija ordinarykriging.</translation>
    </message>
    <message>
        <source>This METHOD takes no barriers. Choose auto, a kriging, idw or nearest.</source>
        <translation>Este METHOD no admite barreras. Elija auto, un kriging, idw o nearest.</translation>
    </message>
    <message>
        <source>This design lays out a new network, and takes no account of the stations that there are.</source>
        <translation>Este diseño traza una red nueva y no tiene en cuenta las estaciones existentes.</translation>
    </message>
    <message>
        <source>This job would be faster with the accelerator, numba. In QGIS, isofield:setup installs it; in Python, install the package numba.</source>
        <translation>Este trabajo sería más rápido con el acelerador, numba. En QGIS lo instala isofield:setup; en Python, instale el paquete numba.</translation>
    </message>
    <message>
        <source>This method fits its trend on ranks or indicators, not values. Leave LAPSE_RATE empty.</source>
        <translation>Este método ajusta su tendencia sobre el orden o los indicadores, no sobre los valores. Deje LAPSE_RATE vacío.</translation>
    </message>
    <message>
        <source>This method has no standard error. Leave OUTPUT_ERROR empty, or use one of: {methods}.</source>
        <translation>Este método no tiene error estándar. Deje OUTPUT_ERROR vacío o use uno de estos: {methods}.</translation>
    </message>
    <message>
        <source>This method needs a plane, and the stations are spread too widely over the globe for any plane to keep their distances within 5%. Use a method that needs only distances, such as barnes, cressman, idw, nearest or ordinarykriging, or map one region at a time. If the stations should be close together, look for one with wrong coordinates.</source>
        <translation>Este método necesita un plano, y las estaciones están demasiado dispersas por el globo para que algún plano conserve sus distancias con un margen del 5%. Use un método que solo necesite distancias, como barnes, cressman, idw, nearest u ordinarykriging, o interpole región por región. Si las estaciones deberían estar juntas, busque alguna con coordenadas erróneas.</translation>
    </message>
    <message>
        <source>This method takes no weights. Leave them out, or use leastsquaresspline.</source>
        <translation>Este método no admite pesos. Omítalos o use leastsquaresspline.</translation>
    </message>
    <message>
        <source>This method works on ranks or indicators, not values. Use BACKGROUND_MODE=drift or auto.</source>
        <translation>Este método trabaja con rangos o indicadores, no con valores. Use BACKGROUND_MODE=drift o auto.</translation>
    </message>
    <message>
        <source>This model</source>
        <translation>Este modelo</translation>
    </message>
    <message>
        <source>This table has no points, which {name} needs. Use .csv or .gpkg.</source>
        <translation>Esta tabla no tiene puntos, y {name} los necesita. Use .csv o .gpkg.</translation>
    </message>
    <message>
        <source>This would need {needed} of memory, and {usable} can be used here. {cure}</source>
        <translation>Harían falta {needed} de memoria, y aquí se pueden usar {usable}. {cure}</translation>
    </message>
    <message>
        <source>This {name} puts about {crowd} stations in reach of each other, which would take too long. Lower it, or use Fast Barnes (fastbarnes).</source>
        <translation>Con este {name} quedan unas {crowd} estaciones al alcance unas de otras, lo que tardaría demasiado. Redúzcalo o use el Barnes rápido (fastbarnes).</translation>
    </message>
    <message>
        <source>Those scores are of the speed. The direction is off by {mae:.0f}° on average, in {n:,} readings that have one.</source>
        <translation>Esas puntuaciones son de la velocidad. La dirección se desvía {mae:.0f}° en promedio, en {n:,} lecturas que la tienen.</translation>
    </message>
    <message>
        <source>Threads</source>
        <translation>Hilos</translation>
    </message>
    <message>
        <source>Threshold</source>
        <translation>Umbral</translation>
    </message>
    <message>
        <source>Thresholds of the further fields</source>
        <translation>Umbrales de los demás campos</translation>
    </message>
    <message>
        <source>Tiles are painted by the cluster at {address} (threads: {count}).</source>
        <translation>Las teselas se calculan en el clúster de {address} (hilos: {count}).</translation>
    </message>
    <message>
        <source>Time field</source>
        <translation>Campo de tiempo</translation>
    </message>
    <message>
        <source>Times are put together from {fields}.</source>
        <translation>Los tiempos se componen a partir de {fields}.</translation>
    </message>
    <message>
        <source>Times are read from {field}.</source>
        <translation>Los tiempos se leen de {field}.</translation>
    </message>
    <message>
        <source>To</source>
        <translation>Hasta</translation>
    </message>
    <message>
        <source>To carry a map's uncertainty through a model of your own, or to see how rough the truth may be.</source>
        <translation>Para propagar la incertidumbre de un mapa por un modelo propio, o ver cuán irregular puede ser la realidad.</translation>
    </message>
    <message>
        <source>To complete a series before summing it, averaging it or mapping every date.</source>
        <translation>Para completar una serie antes de sumarla, promediarla o interpolar cada fecha.</translation>
    </message>
    <message>
        <source>To correct a forecast or a climatology with stations, each within a strict radius.</source>
        <translation>Para corregir un pronóstico o una climatología con estaciones, cada una dentro de un radio estricto.</translation>
    </message>
    <message>
        <source>To decide where the next stations or samples should go.</source>
        <translation>Para decidir dónde ubicar las próximas estaciones o muestras.</translation>
    </message>
    <message>
        <source>To learn which method suits your data, or whether any does.</source>
        <translation>Para saber qué método conviene a sus datos, o si alguno sirve.</translation>
    </message>
    <message>
        <source>To repeat the run</source>
        <translation>Para repetir la ejecución</translation>
    </message>
    <message>
        <source>To see the spatial structure before kriging, or to fit one variogram for many maps.</source>
        <translation>Para ver la estructura espacial antes del kriging, o ajustar un solo variograma para muchos mapas.</translation>
    </message>
    <message>
        <source>To suit the format of {name}, fields were renamed: {fields}.</source>
        <translation>Para adaptarlos al formato de {name}, se renombraron campos: {fields}.</translation>
    </message>
    <message>
        <source>Tolerance</source>
        <translation>Tolerancia</translation>
    </message>
    <message>
        <source>Too far from what the neighbours suggest.</source>
        <translation>Demasiado lejos de lo que sugieren las vecinas.</translation>
    </message>
    <message>
        <source>Too few readings were measured, not filled, to validate the map.</source>
        <translation>Hay muy pocas lecturas medidas, no rellenadas, para validar el mapa.</translation>
    </message>
    <message>
        <source>Traces in {field} are read as 0: {count:,}.</source>
        <translation>Las trazas de {field} se leen como 0: {count:,}.</translation>
    </message>
    <message>
        <source>Transform</source>
        <translation>Transformación</translation>
    </message>
    <message>
        <source>Treat the nugget as measurement error: the map needn't pass through the readings, and the standard error leaves the nugget out.</source>
        <translation>Trata la pepita como error de medición: el mapa no tiene que pasar por las lecturas, y el error estándar excluye la pepita.</translation>
    </message>
    <message>
        <source>Trend surface</source>
        <translation>Superficie de tendencia</translation>
    </message>
    <message>
        <source>Triangles need at least 3 stations that are not in a line, and there are only {count}. Add stations, or use idw or nearest.</source>
        <translation>Los triángulos necesitan al menos 3 estaciones no alineadas, y solo hay {count}. Añada estaciones, o use idw o nearest.</translation>
    </message>
    <message>
        <source>Trying {method}.</source>
        <translation>Probando {method}.</translation>
    </message>
    <message>
        <source>Tuning every method again for each of {count:,} stations would take days. Use VALIDATION=kfold.</source>
        <translation>Reajustar todos los métodos para cada una de las {count:,} estaciones llevaría días. Use VALIDATION=kfold.</translation>
    </message>
    <message>
        <source>Tuning of a series</source>
        <translation>Ajuste de una serie</translation>
    </message>
    <message>
        <source>Turns hours into days, and days into months, seasons, years or normals, for a table of stations or a dated raster. It also gives anomalies and percent of normal. A period with too few readings is left empty, by the WMO's rules, and a sum needs them all.</source>
        <translation>Convierte horas en días, y días en meses, estaciones del año, años o normales, para una tabla de estaciones o un ráster con fechas. También da anomalías y porcentajes de la normal. Un periodo con muy pocas lecturas queda vacío, según las reglas de la OMM, y una suma las necesita todas.</translation>
    </message>
    <message>
        <source>Unevenly spread stations, when the map must be smooth, never overshoot, and need no settings.</source>
        <translation>Estaciones repartidas de forma desigual, cuando el mapa debe ser suave, no rebasar los datos ni requerir ajustes.</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>Unidad</translation>
    </message>
    <message>
        <source>Unit of the values</source>
        <translation>Unidad de los valores</translation>
    </message>
    <message>
        <source>Universal kriging</source>
        <translation>Kriging universal</translation>
    </message>
    <message>
        <source>Until then maps can be made, but masks, vector outputs or reports may fail.</source>
        <translation>Mientras tanto se pueden hacer mapas, pero las máscaras, las salidas vectoriales o los informes pueden fallar.</translation>
    </message>
    <message>
        <source>Up to six numeric fields. A blank is a point where that one wasn't measured.</source>
        <translation>Hasta seis campos numéricos. Un valor en blanco es un punto donde no se midió esa variable.</translation>
    </message>
    <message>
        <source>Use fewer points, or the idw method.</source>
        <translation>Use menos puntos o el método idw.</translation>
    </message>
    <message>
        <source>Use larger cells, or let isofield.interpolate write the map tile by tile.</source>
        <translation>Use celdas más grandes, o deje que isofield.interpolate escriba el mapa tesela a tesela.</translation>
    </message>
    <message>
        <source>Use of the background</source>
        <translation>Uso del campo de fondo</translation>
    </message>
    <message>
        <source>Use your system's package manager. On Debian or Ubuntu, run: {command}</source>
        <translation>Use el gestor de paquetes de su sistema. En Debian o Ubuntu, ejecute: {command}</translation>
    </message>
    <message>
        <source>Used</source>
        <translation>Usadas</translation>
    </message>
    <message>
        <source>VALIDATION=group needs GROUP_FIELD, which names the group of each reading.</source>
        <translation>VALIDATION=group necesita GROUP_FIELD, que indica el grupo de cada lectura.</translation>
    </message>
    <message>
        <source>Validation</source>
        <translation>Validación</translation>
    </message>
    <message>
        <source>Validation ({scheme}, n = {n:,}): RMSE {rmse:.4g}, MAE {mae:.4g}, bias {bias:.2g}. The mean alone has an RMSE of {rmse_of_mean:.4g}.</source>
        <translation>Validación ({scheme}, n = {n:,}): RMSE {rmse:.4g}, MAE {mae:.4g}, sesgo {bias:.2g}. La media sola tiene un RMSE de {rmse_of_mean:.4g}.</translation>
    </message>
    <message>
        <source>Validation ({scheme}, n = {n:,}): {accuracy:.1%} of the stations get their own class. The commonest class alone would get {accuracy_of_commonest:.1%}.</source>
        <translation>Validación ({scheme}, n = {n:,}): el {accuracy:.1%} de las estaciones recibe su propia clase. La clase más común por sí sola acertaría el {accuracy_of_commonest:.1%}.</translation>
    </message>
    <message>
        <source>Validation predicts single readings, so its errors are larger than those of this map.</source>
        <translation>La validación predice lecturas puntuales, así que sus errores son mayores que los de este mapa.</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>Valor</translation>
    </message>
    <message>
        <source>Value at the mask's edge</source>
        <translation>Valor en el borde de la máscara</translation>
    </message>
    <message>
        <source>Value field</source>
        <translation>Campo de valor</translation>
    </message>
    <message>
        <source>Value field of the lines</source>
        <translation>Campo de valores de las líneas</translation>
    </message>
    <message>
        <source>Values</source>
        <translation>Valores</translation>
    </message>
    <message>
        <source>Values filled</source>
        <translation>Valores rellenados</translation>
    </message>
    <message>
        <source>Values in gaps longer than MAX_GAP stay empty: {count}.</source>
        <translation>Los valores en huecos más largos que MAX_GAP quedan vacíos: {count}.</translation>
    </message>
    <message>
        <source>Values kept</source>
        <translation>Valores conservados</translation>
    </message>
    <message>
        <source>Values left empty</source>
        <translation>Valores que quedan vacíos</translation>
    </message>
    <message>
        <source>Values left empty for lack of a normal</source>
        <translation>Valores vacíos por falta de normal</translation>
    </message>
    <message>
        <source>Values left empty for lack of a normal: {count:,}, in {where}. A normal needs most of the years {base}, and for a percentage must be above 0. Change BASE_START, BASE_END or MIN_COMPLETE.</source>
        <translation>Valores vacíos por falta de normal: {count:,}, en {where}. Una normal necesita la mayoría de los años {base} y, para un porcentaje, debe ser mayor que 0. Cambie BASE_START, BASE_END o MIN_COMPLETE.</translation>
    </message>
    <message>
        <source>Values left empty for lack of readings</source>
        <translation>Valores vacíos por falta de lecturas</translation>
    </message>
    <message>
        <source>Values left empty for lack of readings: {count:,}, in {where}. Fill the gaps first, or lower MIN_COMPLETE.</source>
        <translation>Valores vacíos por falta de lecturas: {count:,}, en {where}. Rellene antes los huecos o baje MIN_COMPLETE.</translation>
    </message>
    <message>
        <source>Values that Fill gaps made count as readings: {count:,}.</source>
        <translation>Los valores que creó el relleno de huecos cuentan como lecturas: {count:,}.</translation>
    </message>
    <message>
        <source>Values: {observed:,} kept, {filled:,} filled, {unfilled:,} left empty.</source>
        <translation>Valores: {observed:,} conservados, {filled:,} rellenados, {unfilled:,} vacíos.</translation>
    </message>
    <message>
        <source>Variance that remains</source>
        <translation>Varianza restante</translation>
    </message>
    <message>
        <source>Variogram</source>
        <translation>Variograma</translation>
    </message>
    <message>
        <source>Variogram editor</source>
        <translation>Editor de variogramas</translation>
    </message>
    <message>
        <source>Variogram editor…</source>
        <translation>Editor de variogramas…</translation>
    </message>
    <message>
        <source>Variogram model</source>
        <translation>Modelo de variograma</translation>
    </message>
    <message>
        <source>Very many noisy points, or readings of unequal quality.</source>
        <translation>Muchísimos puntos con ruido, o lecturas de calidad desigual.</translation>
    </message>
    <message>
        <source>Voronoi</source>
        <translation>Voronoi</translation>
    </message>
    <message>
        <source>WHEELS: {folder} has no file {file}.</source>
        <translation>WHEELS: {folder} no contiene el archivo {file}.</translation>
    </message>
    <message>
        <source>Warnings</source>
        <translation>Advertencias</translation>
    </message>
    <message>
        <source>Weighing all {count} points at every cell of the globe would take too long. Leave NEIGHBOURS empty, or give a number such as 12.</source>
        <translation>Ponderar los {count} puntos en cada celda del globo tardaría demasiado. Deje NEIGHBOURS vacío o indique un número como 12.</translation>
    </message>
    <message>
        <source>Weighs each station by the area that a new Voronoi cell around the place would take from its own. The map passes through every station, never leaves the range of their values, and is smooth except at the stations. It is NoData outside the stations' convex hull.</source>
        <translation>Pondera cada estación por el área que una nueva celda de Voronoi en torno al lugar le quitaría a la suya. El mapa pasa por todas las estaciones, nunca sale del rango de sus valores y es suave salvo en las estaciones. Queda sin datos fuera de la envolvente convexa de las estaciones.</translation>
    </message>
    <message>
        <source>Weighs the nodes of an evenly spaced lattice or a raster by a windowed sinc. The map passes through every node and keeps fine detail, but ripples slightly on slopes and beside steps.</source>
        <translation>Pondera los nodos de una malla equiespaciada o de un ráster con una función sinc con ventana. El mapa pasa por todos los nodos y conserva el detalle fino, pero ondula un poco en las pendientes y junto a los saltos.</translation>
    </message>
    <message>
        <source>Weight</source>
        <translation>Peso</translation>
    </message>
    <message>
        <source>Weight field</source>
        <translation>Campo de peso</translation>
    </message>
    <message>
        <source>Weight in the gaps</source>
        <translation>Peso en los huecos</translation>
    </message>
    <message>
        <source>Weights can't be negative, or all 0. Correct WEIGHT_FIELD.</source>
        <translation>Los pesos no pueden ser negativos ni todos 0. Corrija WEIGHT_FIELD.</translation>
    </message>
    <message>
        <source>Weights the stations so that the expected error is least, from a variogram that is fitted unless you give it, and maps that error too. With covariates it is residual kriging, and with TRANSFORM=log lognormal kriging.</source>
        <translation>Pondera las estaciones para minimizar el error esperado, con un variograma que se ajusta salvo que usted lo indique, y representa también ese error. Con covariables es kriging de residuos, y con TRANSFORM=log, kriging lognormal.</translation>
    </message>
    <message>
        <source>Wet gauges that were predicted dry.</source>
        <translation>Pluviómetros con lluvia que se predijeron secos.</translation>
    </message>
    <message>
        <source>Wet gauges that were predicted wet.</source>
        <translation>Pluviómetros con lluvia que se predijeron con lluvia.</translation>
    </message>
    <message>
        <source>Wet or dry</source>
        <translation>Lluvioso o seco</translation>
    </message>
    <message>
        <source>What 49.3015 means: decimal degrees, 49° 30.15′ (dd.mm) or 49° 30′ 15″ (dd.mmss). auto takes decimal degrees, and warns if they look otherwise.</source>
        <translation>Qué significa 49.3015: grados decimales, 49° 30.15′ (dd.mm) o 49° 30′ 15″ (dd.mmss). auto toma grados decimales, y avisa si no lo parecen.</translation>
    </message>
    <message>
        <source>What &lt;0.5, ND, BDL and trace marks become: half the limit, the limit, zero, or nothing. auto takes half, and zero for a trace.</source>
        <translation>En qué se convierten &lt;0.5, ND, BDL y las trazas: la mitad del límite, el límite, cero o nada. auto toma la mitad, y cero para una traza.</translation>
    </message>
    <message>
        <source>What became of each row</source>
        <translation>Qué pasó con cada fila</translation>
    </message>
    <message>
        <source>What follows is about the winner, {method}.</source>
        <translation>Lo que sigue se refiere al ganador, {method}.</translation>
    </message>
    <message>
        <source>What is in angle brackets was in no file. Save it, and give its path instead.</source>
        <translation>Lo que está entre corchetes angulares no estaba en ningún archivo. Guárdelo, e indique su ruta en su lugar.</translation>
    </message>
    <message>
        <source>What the map tends to far from the stations; with a TRANSFORM, the mean of the transformed values. Empty: estimated, with clustered stations weighted down.</source>
        <translation>El valor al que tiende el mapa lejos de las estaciones; con TRANSFORM, la media de los valores transformados. Vacío: se estima, dando menos peso a las estaciones agrupadas.</translation>
    </message>
    <message>
        <source>What to do next</source>
        <translation>Qué hacer ahora</translation>
    </message>
    <message>
        <source>What to do…</source>
        <translation>Qué hacer…</translation>
    </message>
    <message>
        <source>Where the wind blows from, in degrees clockwise from true north or as compass points. Calms, and codes for a variable wind such as VRB or 990, count for the speed only.</source>
        <translation>De dónde sopla el viento, en grados en sentido horario desde el norte verdadero o como rumbos. Las calmas, y los códigos de viento variable como VRB o 990, solo cuentan para la velocidad.</translation>
    </message>
    <message>
        <source>Where the wind blows from, in degrees from true north. NoData in a calm.</source>
        <translation>De dónde sopla el viento, en grados desde el norte verdadero. Sin datos en una calma.</translation>
    </message>
    <message>
        <source>Where {field} is blank, a reading has no error of its own ({count:,}).</source>
        <translation>Donde {field} está en blanco, la lectura no tiene error propio ({count:,}).</translation>
    </message>
    <message>
        <source>Where {field} states no detection limit, {limit:g} is taken.</source>
        <translation>Donde {field} no indica un límite de detección, se toma {limit:g}.</translation>
    </message>
    <message>
        <source>Where “{field}” is blank, the raster's value is used.</source>
        <translation>Donde «{field}» está vacío, se usa el valor del ráster.</translation>
    </message>
    <message>
        <source>Whether the profile has the accelerator</source>
        <translation>Si el perfil tiene el acelerador</translation>
    </message>
    <message>
        <source>Width of a bin</source>
        <translation>Ancho del intervalo</translation>
    </message>
    <message>
        <source>Width σ of the first pass</source>
        <translation>Ancho σ de la primera pasada</translation>
    </message>
    <message>
        <source>Wind</source>
        <translation>Viento</translation>
    </message>
    <message>
        <source>Wind map</source>
        <translation>Mapa de viento</translation>
    </message>
    <message>
        <source>With PSILL=0 no site tells of any other place. Raise it, or leave it empty.</source>
        <translation>Con PSILL=0 ningún sitio informa sobre otro lugar. Auméntelo o déjelo vacío.</translation>
    </message>
    <message>
        <source>With TRANSFORM=log a difference is already a ratio. Use BACKGROUND_MODE=difference.</source>
        <translation>Con TRANSFORM=log una diferencia ya es un cociente. Use BACKGROUND_MODE=difference.</translation>
    </message>
    <message>
        <source>With cells of {cell:g} ({unit}, the unit of the map's CRS) the map would have {width:,.0f} × {height:,.0f} = {cells:.3g} cells, or {size} before compression. {reason} A CELL_SIZE of {better:g} would do, or a smaller EXTENT.</source>
        <translation>Con celdas de {cell:g} ({unit}, la unidad del SRC del mapa) el mapa tendría {width:,.0f} × {height:,.0f} = {cells:.3g} celdas, o {size} sin comprimir. {reason} Serviría un CELL_SIZE de {better:g}, o un EXTENT menor.</translation>
    </message>
    <message>
        <source>With fewer than three stations, readings are not compared with their neighbours.</source>
        <translation>Con menos de tres estaciones, las lecturas no se comparan con sus vecinas.</translation>
    </message>
    <message>
        <source>With so many dates, OUTPUT leaves the polygons out. Join it to ZONES by its field zone.</source>
        <translation>Con tantas fechas, OUTPUT omite los polígonos. Únalo a ZONES por su campo zone.</translation>
    </message>
    <message>
        <source>With so many stations, a {name} that bridges the widest gaps between them would take too long, so the map has holes there. Fast Barnes (fastbarnes) fills them.</source>
        <translation>Con tantas estaciones, un {name} que cubra los mayores vacíos entre ellas tardaría demasiado, así que el mapa tiene huecos allí. El Barnes rápido (fastbarnes) los cubre.</translation>
    </message>
    <message>
        <source>With these options the method has no standard error. Leave OUTPUT_ERROR empty.</source>
        <translation>Con estas opciones el método no tiene error estándar. Deje OUTPUT_ERROR vacío.</translation>
    </message>
    <message>
        <source>Without the covariates the RMSE is {rmse:.4g}.</source>
        <translation>Sin las covariables, el RMSE es {rmse:.4g}.</translation>
    </message>
    <message>
        <source>Worse than the winner</source>
        <translation>Peor que el ganador</translation>
    </message>
    <message>
        <source>Wrong</source>
        <translation>Errónea</translation>
    </message>
    <message>
        <source>X is read from {x} and Y from {y}, whose names say the opposite. X_FIELD should be the longitude or easting.</source>
        <translation>X se lee de {x} e Y de {y}, cuyos nombres dicen lo contrario. X_FIELD debe ser la longitud o la coordenada este.</translation>
    </message>
    <message>
        <source>X or longitude field</source>
        <translation>Campo X o de longitud</translation>
    </message>
    <message>
        <source>X_FIELD and Y_FIELD are both “{field}”. Choose two fields.</source>
        <translation>X_FIELD e Y_FIELD son ambos «{field}». Elija dos campos.</translation>
    </message>
    <message>
        <source>Y or latitude field</source>
        <translation>Campo Y o de latitud</translation>
    </message>
    <message>
        <source>ZONES has no field “{field}”. It has: {fields}.</source>
        <translation>ZONES no tiene el campo «{field}». Tiene: {fields}.</translation>
    </message>
    <message>
        <source>Zone field</source>
        <translation>Campo de la zona</translation>
    </message>
    <message>
        <source>Zone means</source>
        <translation>Medias por zona</translation>
    </message>
    <message>
        <source>Zones</source>
        <translation>Zonas</translation>
    </message>
    <message>
        <source>a date for which a raster has no band</source>
        <translation>una fecha para la que un ráster no tiene banda</translation>
    </message>
    <message>
        <source>a day</source>
        <translation>un día</translation>
    </message>
    <message>
        <source>a file that ends in .{ending}</source>
        <translation>un archivo terminado en .{ending}</translation>
    </message>
    <message>
        <source>a group at a time</source>
        <translation>un grupo cada vez</translation>
    </message>
    <message>
        <source>a minute</source>
        <translation>un minuto</translation>
    </message>
    <message>
        <source>a month</source>
        <translation>un mes</translation>
    </message>
    <message>
        <source>a number</source>
        <translation>un número</translation>
    </message>
    <message>
        <source>a part of it did not reach the disk</source>
        <translation>una parte no llegó al disco</translation>
    </message>
    <message>
        <source>a region at a time</source>
        <translation>región por región</translation>
    </message>
    <message>
        <source>a sample, one at a time</source>
        <translation>una muestra, de una en una</translation>
    </message>
    <message>
        <source>a second</source>
        <translation>un segundo</translation>
    </message>
    <message>
        <source>a station that is not in STATIONS</source>
        <translation>una estación que no está en STATIONS</translation>
    </message>
    <message>
        <source>a total or mean below the table</source>
        <translation>un total o una media al pie de la tabla</translation>
    </message>
    <message>
        <source>a whole number</source>
        <translation>un número entero</translation>
    </message>
    <message>
        <source>a year</source>
        <translation>un año</translation>
    </message>
    <message>
        <source>a ← a + Bⁿ(f − a) / Bⁿ(1), where B is a box blur of half-width σ√(3/n) along each axis</source>
        <translation>a ← a + Bⁿ(f − a) / Bⁿ(1), donde B es un filtro de caja de semiancho σ√(3/n) en cada eje</translation>
    </message>
    <message>
        <source>a ← a + Σ wₖ (fₖ − a(xₖ)) / Σ wₖ, with w = (R² − r²)/(R² + r²) within R, else 0</source>
        <translation>a ← a + Σ wₖ (fₖ − a(xₖ)) / Σ wₖ, con w = (R² − r²)/(R² + r²) dentro de R, y 0 fuera</translation>
    </message>
    <message>
        <source>a ← a + Σ wₖ (fₖ − a(xₖ)) / Σ wₖ, with w = exp(−r²/κ), κ = 2σ², and κ ← γκ at each later pass</source>
        <translation>a ← a + Σ wₖ (fₖ − a(xₖ)) / Σ wₖ, con w = exp(−r²/κ), κ = 2σ², y κ ← γκ en cada nueva pasada</translation>
    </message>
    <message>
        <source>above 0</source>
        <translation>mayor que 0</translation>
    </message>
    <message>
        <source>accuracy</source>
        <translation>exactitud</translation>
    </message>
    <message>
        <source>an area, as the text “west,east,south,north [CRS]” or the tuple (west, south, east, north)</source>
        <translation>un área, como el texto «oeste,este,sur,norte [SRC]» o la tupla (oeste, sur, este, norte)</translation>
    </message>
    <message>
        <source>an hour</source>
        <translation>una hora</translation>
    </message>
    <message>
        <source>anamorphosis</source>
        <translation>anamorfosis</translation>
    </message>
    <message>
        <source>anisotropy</source>
        <translation>anisotropía</translation>
    </message>
    <message>
        <source>annual</source>
        <translation>anual</translation>
    </message>
    <message>
        <source>anomaly</source>
        <translation>anomalía</translation>
    </message>
    <message>
        <source>anomaly from {base}</source>
        <translation>anomalía respecto a {base}</translation>
    </message>
    <message>
        <source>area stealing</source>
        <translation>robo de área</translation>
    </message>
    <message>
        <source>areal</source>
        <translation>areal</translation>
    </message>
    <message>
        <source>arrows</source>
        <translation>flechas</translation>
    </message>
    <message>
        <source>as one random sample</source>
        <translation>como una sola muestra aleatoria</translation>
    </message>
    <message>
        <source>at 0, 0</source>
        <translation>en 0, 0</translation>
    </message>
    <message>
        <source>at least {limit:g}</source>
        <translation>al menos {limit:g}</translation>
    </message>
    <message>
        <source>at most {limit:g}</source>
        <translation>como máximo {limit:g}</translation>
    </message>
    <message>
        <source>auto gives a reading that its neighbours contradict less reach, if that predicts better, and leaves aside one that can't be right. keep screens nothing.</source>
        <translation>auto da menos alcance a una lectura que sus vecinas contradicen, si así predice mejor, y deja de lado la que no puede ser correcta. keep no filtra nada.</translation>
    </message>
    <message>
        <source>auto takes the likeliest of exponential, spherical, matern and gaussian; on an uneven network, exponential or power if that maps the gaps better. linear and power have no sill.</source>
        <translation>auto toma el más verosímil entre exponential, spherical, matern y gaussian; en una red irregular, exponential o power si cartografía mejor los huecos. linear y power no tienen meseta.</translation>
    </message>
    <message>
        <source>auto uses both the neighbours and the station's own course. cressman, barnes, fastbarnes, idw and kriging interpolate the neighbours' anomalies. linear, spline, hermite and lagrange draw a curve through the station's own readings.</source>
        <translation>auto usa tanto las vecinas como la evolución de la propia estación. cressman, barnes, fastbarnes, idw y kriging interpolan las anomalías de las vecinas. linear, spline, hermite y lagrange trazan una curva por las lecturas de la propia estación.</translation>
    </message>
    <message>
        <source>autocorrelation</source>
        <translation>autocorrelación</translation>
    </message>
    <message>
        <source>automatic</source>
        <translation>automático</translation>
    </message>
    <message>
        <source>axes swapped</source>
        <translation>ejes intercambiados</translation>
    </message>
    <message>
        <source>b-spline</source>
        <translation>b-spline</translation>
    </message>
    <message>
        <source>barycentric</source>
        <translation>baricéntrico</translation>
    </message>
    <message>
        <source>basin</source>
        <translation>cuenca hidrográfica</translation>
    </message>
    <message>
        <source>bathymetry</source>
        <translation>batimetría</translation>
    </message>
    <message>
        <source>below the detection limit</source>
        <translation>bajo el límite de detección</translation>
    </message>
    <message>
        <source>benchmark</source>
        <translation>comparativa</translation>
    </message>
    <message>
        <source>bernstein</source>
        <translation>bernstein</translation>
    </message>
    <message>
        <source>best</source>
        <translation>mejor</translation>
    </message>
    <message>
        <source>best method</source>
        <translation>mejor método</translation>
    </message>
    <message>
        <source>bezier</source>
        <translation>bezier</translation>
    </message>
    <message>
        <source>biharmonic</source>
        <translation>biarmónico</translation>
    </message>
    <message>
        <source>blend</source>
        <translation>combinación</translation>
    </message>
    <message>
        <source>block kriging</source>
        <translation>kriging de bloques</translation>
    </message>
    <message>
        <source>breaklines</source>
        <translation>líneas de ruptura</translation>
    </message>
    <message>
        <source>buddy check</source>
        <translation>consistencia espacial</translation>
    </message>
    <message>
        <source>by day</source>
        <translation>por día</translation>
    </message>
    <message>
        <source>by month</source>
        <translation>por mes</translation>
    </message>
    <message>
        <source>by season</source>
        <translation>por estación del año</translation>
    </message>
    <message>
        <source>by year</source>
        <translation>por año</translation>
    </message>
    <message>
        <source>calendar months need twelve bands, not {count}</source>
        <translation>los meses del año requieren doce bandas, no {count}</translation>
    </message>
    <message>
        <source>catchment</source>
        <translation>cuenca</translation>
    </message>
    <message>
        <source>categorical</source>
        <translation>categórico</translation>
    </message>
    <message>
        <source>chebyshev</source>
        <translation>chebyshev</translation>
    </message>
    <message>
        <source>chosen from the data</source>
        <translation>elegido a partir de los datos</translation>
    </message>
    <message>
        <source>classification</source>
        <translation>clasificación</translation>
    </message>
    <message>
        <source>climate</source>
        <translation>clima</translation>
    </message>
    <message>
        <source>climatology</source>
        <translation>climatología</translation>
    </message>
    <message>
        <source>co-kriging</source>
        <translation>cokrigeado</translation>
    </message>
    <message>
        <source>cokriging</source>
        <translation>cokriging</translation>
    </message>
    <message>
        <source>conditional simulation</source>
        <translation>simulación condicional</translation>
    </message>
    <message>
        <source>contour</source>
        <translation>curva de nivel</translation>
    </message>
    <message>
        <source>convolution</source>
        <translation>convolución</translation>
    </message>
    <message>
        <source>coregionalization</source>
        <translation>corregionalización</translation>
    </message>
    <message>
        <source>cross-validation</source>
        <translation>validación cruzada</translation>
    </message>
    <message>
        <source>cubic</source>
        <translation>cúbico</translation>
    </message>
    <message>
        <source>cubic convolution</source>
        <translation>convolución cúbica</translation>
    </message>
    <message>
        <source>cubic spline</source>
        <translation>spline cúbico</translation>
    </message>
    <message>
        <source>decimal mark or digit lost</source>
        <translation>falta el separador decimal o un dígito</translation>
    </message>
    <message>
        <source>default</source>
        <translation>predeterminado</translation>
    </message>
    <message>
        <source>degrees</source>
        <translation>grados</translation>
    </message>
    <message>
        <source>depth</source>
        <translation>profundidad</translation>
    </message>
    <message>
        <source>difference adds the stations' departures to it, ratio scales it, drift takes it as a covariate, and none ignores it. auto takes whichever validates best; with SIGMA or RADIUS given, it is difference.</source>
        <translation>difference le suma las desviaciones de las estaciones, ratio lo escala, drift lo toma como covariable y none lo ignora. auto elige el que mejor se valida; si se da SIGMA o RADIUS, es difference.</translation>
    </message>
    <message>
        <source>direction</source>
        <translation>dirección</translation>
    </message>
    <message>
        <source>dirichlet</source>
        <translation>dirichlet</translation>
    </message>
    <message>
        <source>downscale</source>
        <translation>reducción de escala</translation>
    </message>
    <message>
        <source>elevation</source>
        <translation>elevación</translation>
    </message>
    <message>
        <source>ensemble</source>
        <translation>ensamble</translation>
    </message>
    <message>
        <source>even, or quantile for knots that lie closer where the stations do.</source>
        <translation>even, o quantile para que los nudos se junten donde lo hacen las estaciones.</translation>
    </message>
    <message>
        <source>every other line of the lattice</source>
        <translation>líneas alternas de la malla</translation>
    </message>
    <message>
        <source>exceedance</source>
        <translation>excedencia</translation>
    </message>
    <message>
        <source>external drift</source>
        <translation>deriva externa</translation>
    </message>
    <message>
        <source>facies</source>
        <translation>facies</translation>
    </message>
    <message>
        <source>faults</source>
        <translation>fallas</translation>
    </message>
    <message>
        <source>feet</source>
        <translation>pies</translation>
    </message>
    <message>
        <source>fill = station's normal + regression on the neighbours' anomalies + its residual, kriged along time</source>
        <translation>relleno = normal de la estación + regresión sobre las anomalías de las vecinas + su residuo, por kriging en el tiempo</translation>
    </message>
    <message>
        <source>first guess</source>
        <translation>primera aproximación</translation>
    </message>
    <message>
        <source>flag</source>
        <translation>marca</translation>
    </message>
    <message>
        <source>flag where |reading − estimate from the neighbours| &gt; k × robust standard deviation / SENSITIVITY, with k = 4.5 in a snapshot and 6 in a series</source>
        <translation>se marca si |lectura − estimación de las vecinas| &gt; k × desviación estándar robusta / SENSITIVITY, con k = 4.5 en un instante y 6 en una serie</translation>
    </message>
    <message>
        <source>flagged</source>
        <translation>marcada</translation>
    </message>
    <message>
        <source>franke-little</source>
        <translation>franke-little</translation>
    </message>
    <message>
        <source>frost</source>
        <translation>helada</translation>
    </message>
    <message>
        <source>gap filling</source>
        <translation>relleno de huecos</translation>
    </message>
    <message>
        <source>gauge</source>
        <translation>pluviómetro</translation>
    </message>
    <message>
        <source>gaussian</source>
        <translation>gaussiano</translation>
    </message>
    <message>
        <source>gaussian process</source>
        <translation>proceso gaussiano</translation>
    </message>
    <message>
        <source>geostatistics</source>
        <translation>geoestadística</translation>
    </message>
    <message>
        <source>given, or the default</source>
        <translation>indicado, o el predeterminado</translation>
    </message>
    <message>
        <source>global polynomial</source>
        <translation>polinomio global</translation>
    </message>
    <message>
        <source>grid</source>
        <translation>cuadrícula</translation>
    </message>
    <message>
        <source>groundwater</source>
        <translation>agua subterránea</translation>
    </message>
    <message>
        <source>half their limit</source>
        <translation>la mitad de su límite</translation>
    </message>
    <message>
        <source>halton</source>
        <translation>halton</translation>
    </message>
    <message>
        <source>hermite</source>
        <translation>hermite</translation>
    </message>
    <message>
        <source>hours</source>
        <translation>horas</translation>
    </message>
    <message>
        <source>idw</source>
        <translation>idw</translation>
    </message>
    <message>
        <source>image</source>
        <translation>imagen</translation>
    </message>
    <message>
        <source>imputation</source>
        <translation>imputación</translation>
    </message>
    <message>
        <source>in gaps like the real ones</source>
        <translation>en huecos como los reales</translation>
    </message>
    <message>
        <source>in random folds</source>
        <translation>en particiones aleatorias</translation>
    </message>
    <message>
        <source>in ways that differ between bands</source>
        <translation>de formas que difieren entre bandas</translation>
    </message>
    <message>
        <source>indicator kriging</source>
        <translation>kriging indicador</translation>
    </message>
    <message>
        <source>infill</source>
        <translation>relleno</translation>
    </message>
    <message>
        <source>inside a barrier</source>
        <translation>dentro de una barrera</translation>
    </message>
    <message>
        <source>interpolate</source>
        <translation>interpolar</translation>
    </message>
    <message>
        <source>interpolation</source>
        <translation>interpolación</translation>
    </message>
    <message>
        <source>inverse distance</source>
        <translation>distancia inversa</translation>
    </message>
    <message>
        <source>inversion</source>
        <translation>inversión</translation>
    </message>
    <message>
        <source>isoband</source>
        <translation>isobanda</translation>
    </message>
    <message>
        <source>isobar</source>
        <translation>isobara</translation>
    </message>
    <message>
        <source>isobath</source>
        <translation>isóbata</translation>
    </message>
    <message>
        <source>isohyet</source>
        <translation>isoyeta</translation>
    </message>
    <message>
        <source>isoline</source>
        <translation>isolínea</translation>
    </message>
    <message>
        <source>isopleth</source>
        <translation>isopleta</translation>
    </message>
    <message>
        <source>isotherm</source>
        <translation>isoterma</translation>
    </message>
    <message>
        <source>it is in use</source>
        <translation>está en uso</translation>
    </message>
    <message>
        <source>kappa</source>
        <translation>kappa</translation>
    </message>
    <message>
        <source>kfold leaves out random folds, block whole regions, group those that share a value of GROUP_FIELD, and loo one station at a time, which is slow. auto is group if there is one, else kfold, on a single fold beyond 5,000 stations.</source>
        <translation>kfold excluye particiones aleatorias, block regiones enteras, group las lecturas que comparten un valor de GROUP_FIELD, y loo una estación cada vez, lo que es lento. auto es group si lo hay; si no, kfold, con una sola partición a partir de 5000 estaciones.</translation>
    </message>
    <message>
        <source>kriging</source>
        <translation>krigeado</translation>
    </message>
    <message>
        <source>lake</source>
        <translation>lago</translation>
    </message>
    <message>
        <source>lapse rate</source>
        <translation>gradiente térmico</translation>
    </message>
    <message>
        <source>large</source>
        <translation>grande</translation>
    </message>
    <message>
        <source>lattice</source>
        <translation>malla</translation>
    </message>
    <message>
        <source>lidar</source>
        <translation>lidar</translation>
    </message>
    <message>
        <source>linear</source>
        <translation>lineal</translation>
    </message>
    <message>
        <source>lines</source>
        <translation>líneas</translation>
    </message>
    <message>
        <source>lithology</source>
        <translation>litología</translation>
    </message>
    <message>
        <source>log and sqrt suit skewed values, and apply to each second variable that allows it too. The map is the mean, in your units.</source>
        <translation>log y sqrt convienen a valores asimétricos, y se aplican también a cada variable secundaria que lo admita. El mapa es la media, en sus unidades.</translation>
    </message>
    <message>
        <source>log and sqrt suit skewed values.</source>
        <translation>log y sqrt convienen a los valores asimétricos.</translation>
    </message>
    <message>
        <source>log and sqrt suit skewed values. The means stay in your units.</source>
        <translation>log y sqrt convienen a valores asimétricos. Las medias quedan en sus unidades.</translation>
    </message>
    <message>
        <source>log and sqrt suit skewed values; direction is for compass degrees. Results and scores stay in your units. After log or sqrt, kriging maps the mean and other methods the median.</source>
        <translation>log y sqrt convienen a los valores asimétricos; direction es para direcciones en grados. Los resultados y la evaluación siguen en las unidades originales. Tras log o sqrt, el kriging representa la media y los demás métodos, la mediana.</translation>
    </message>
    <message>
        <source>lognormal kriging</source>
        <translation>kriging lognormal</translation>
    </message>
    <message>
        <source>loo leaves out one station at a time, kfold random folds, block whole regions, and group those that share a value of GROUP_FIELD. auto is group if there is one, loo where that is cheap, else folds or a sample.</source>
        <translation>loo excluye una estación cada vez, kfold particiones aleatorias, block regiones enteras, y group las lecturas que comparten un valor de GROUP_FIELD. auto es group si lo hay, loo cuando es barato y, si no, particiones o una muestra.</translation>
    </message>
    <message>
        <source>m</source>
        <translation>m</translation>
    </message>
    <message>
        <source>map units</source>
        <translation>unidades del mapa</translation>
    </message>
    <message>
        <source>maximum</source>
        <translation>máximo</translation>
    </message>
    <message>
        <source>mean</source>
        <translation>media</translation>
    </message>
    <message>
        <source>merge</source>
        <translation>combinar</translation>
    </message>
    <message>
        <source>merged with another at the same place</source>
        <translation>fusionada con otra del mismo lugar</translation>
    </message>
    <message>
        <source>meteorology</source>
        <translation>meteorología</translation>
    </message>
    <message>
        <source>metres</source>
        <translation>metros</translation>
    </message>
    <message>
        <source>minimise Σ wᵢ (fᵢ − s(xᵢ))² + λ ∫ (s_xx² + 2 s_xy² + s_yy²)</source>
        <translation>minimizar Σ wᵢ (fᵢ − s(xᵢ))² + λ ∫ (s_xx² + 2 s_xy² + s_yy²)</translation>
    </message>
    <message>
        <source>minimum</source>
        <translation>mínimo</translation>
    </message>
    <message>
        <source>minimum curvature</source>
        <translation>curvatura mínima</translation>
    </message>
    <message>
        <source>missing data</source>
        <translation>datos faltantes</translation>
    </message>
    <message>
        <source>missing: no reading. zero: no rain, in a table that lists only the wet days. auto is missing, but refuses a table that looks like one of wet days.</source>
        <translation>missing: no hay lectura. zero: no llovió, en una tabla que solo recoge los días de lluvia. auto equivale a missing, pero rechaza una tabla que parezca de solo días de lluvia.</translation>
    </message>
    <message>
        <source>monitoring</source>
        <translation>monitoreo</translation>
    </message>
    <message>
        <source>monte carlo</source>
        <translation>monte carlo</translation>
    </message>
    <message>
        <source>monthly</source>
        <translation>mensual</translation>
    </message>
    <message>
        <source>multiquadric</source>
        <translation>multicuádrica</translation>
    </message>
    <message>
        <source>multivariate</source>
        <translation>multivariante</translation>
    </message>
    <message>
        <source>natural neighbor</source>
        <translation>vecino natural</translation>
    </message>
    <message>
        <source>nearest neighbor</source>
        <translation>vecino más cercano</translation>
    </message>
    <message>
        <source>network design</source>
        <translation>diseño de redes</translation>
    </message>
    <message>
        <source>no</source>
        <translation>no</translation>
    </message>
    <message>
        <source>no CRS</source>
        <translation>sin SRC</translation>
    </message>
    <message>
        <source>no background value</source>
        <translation>sin valor de fondo</translation>
    </message>
    <message>
        <source>no covariate value</source>
        <translation>sin valor de covariable</translation>
    </message>
    <message>
        <source>no date that can be read</source>
        <translation>sin fecha legible</translation>
    </message>
    <message>
        <source>no position</source>
        <translation>sin posición</translation>
    </message>
    <message>
        <source>no reading</source>
        <translation>sin lectura</translation>
    </message>
    <message>
        <source>no weight above 0</source>
        <translation>sin peso mayor que 0</translation>
    </message>
    <message>
        <source>none</source>
        <translation>ninguno</translation>
    </message>
    <message>
        <source>none gives the values. difference subtracts the normal for that time of year, and percent gives a percentage of it, as for rain.</source>
        <translation>none da los valores. difference resta la normal de esa época del año, y percent da un porcentaje de ella, como para la lluvia.</translation>
    </message>
    <message>
        <source>normal score</source>
        <translation>puntuación normal</translation>
    </message>
    <message>
        <source>normals</source>
        <translation>normales</translation>
    </message>
    <message>
        <source>normals of {base}</source>
        <translation>normales de {base}</translation>
    </message>
    <message>
        <source>nugget</source>
        <translation>pepita</translation>
    </message>
    <message>
        <source>objective analysis</source>
        <translation>análisis objetivo</translation>
    </message>
    <message>
        <source>one at a time</source>
        <translation>de una en una</translation>
    </message>
    <message>
        <source>one of: {choices}</source>
        <translation>uno de estos: {choices}</translation>
    </message>
    <message>
        <source>optimal interpolation</source>
        <translation>interpolación óptima</translation>
    </message>
    <message>
        <source>optimal location</source>
        <translation>ubicación óptima</translation>
    </message>
    <message>
        <source>outage</source>
        <translation>interrupción</translation>
    </message>
    <message>
        <source>outlier</source>
        <translation>valor atípico</translation>
    </message>
    <message>
        <source>penalised</source>
        <translation>penalizado</translation>
    </message>
    <message>
        <source>per unit of the first covariate</source>
        <translation>por unidad de la primera covariable</translation>
    </message>
    <message>
        <source>percent of {base}</source>
        <translation>porcentaje de {base}</translation>
    </message>
    <message>
        <source>pip could not say where packages come from: {reason}. Set the variable PIP_INDEX_URL, or give WHEELS.</source>
        <translation>pip no pudo indicar de dónde vienen los paquetes: {reason}. Defina la variable PIP_INDEX_URL, o indique WHEELS.</translation>
    </message>
    <message>
        <source>plane</source>
        <translation>plano</translation>
    </message>
    <message>
        <source>pollution</source>
        <translation>contaminación</translation>
    </message>
    <message>
        <source>polyharmonic</source>
        <translation>poliarmónico</translation>
    </message>
    <message>
        <source>polynomial</source>
        <translation>polinomio</translation>
    </message>
    <message>
        <source>precipitation</source>
        <translation>precipitación</translation>
    </message>
    <message>
        <source>pressure</source>
        <translation>presión</translation>
    </message>
    <message>
        <source>prism</source>
        <translation>prism</translation>
    </message>
    <message>
        <source>probability</source>
        <translation>probabilidad</translation>
    </message>
    <message>
        <source>proximity</source>
        <translation>proximidad</translation>
    </message>
    <message>
        <source>qc</source>
        <translation>qc</translation>
    </message>
    <message>
        <source>quality control</source>
        <translation>control de calidad</translation>
    </message>
    <message>
        <source>quantile</source>
        <translation>cuantil</translation>
    </message>
    <message>
        <source>quintic</source>
        <translation>quíntico</translation>
    </message>
    <message>
        <source>radar</source>
        <translation>radar</translation>
    </message>
    <message>
        <source>radius of influence</source>
        <translation>radio de influencia</translation>
    </message>
    <message>
        <source>rain</source>
        <translation>lluvia</translation>
    </message>
    <message>
        <source>rainfall</source>
        <translation>lluvias</translation>
    </message>
    <message>
        <source>rank</source>
        <translation>clasificación</translation>
    </message>
    <message>
        <source>raster</source>
        <translation>ráster</translation>
    </message>
    <message>
        <source>rbf</source>
        <translation>rbf</translation>
    </message>
    <message>
        <source>realization</source>
        <translation>realización</translation>
    </message>
    <message>
        <source>regression</source>
        <translation>regresión</translation>
    </message>
    <message>
        <source>regression kriging</source>
        <translation>kriging de regresión</translation>
    </message>
    <message>
        <source>regrid</source>
        <translation>cambiar de malla</translation>
    </message>
    <message>
        <source>resample</source>
        <translation>remuestrear</translation>
    </message>
    <message>
        <source>residual kriging</source>
        <translation>kriging de residuos</translation>
    </message>
    <message>
        <source>risk</source>
        <translation>riesgo</translation>
    </message>
    <message>
        <source>row {row}</source>
        <translation>fila {row}</translation>
    </message>
    <message>
        <source>s = (1 − t)(1 − u) f₀₀ + t(1 − u) f₁₀ + (1 − t)u f₀₁ + tu f₁₁, 0 ≤ t, u ≤ 1 in the cell</source>
        <translation>s = (1 − t)(1 − u) f₀₀ + t(1 − u) f₁₀ + (1 − t)u f₀₁ + tu f₁₁, 0 ≤ t, u ≤ 1 en la celda</translation>
    </message>
    <message>
        <source>s = Σ 3!/(i! j! k!) bᵢⱼₖ uⁱvʲwᵏ, i + j + k = 3, matching the value and slope at each corner, with a linear slope across each edge</source>
        <translation>s = Σ 3!/(i! j! k!) bᵢⱼₖ uⁱvʲwᵏ, i + j + k = 3, que reproduce el valor y la pendiente en cada vértice, con pendiente transversal lineal en cada arista</translation>
    </message>
    <message>
        <source>s = Σ Aᵢfᵢ / Σ Aᵢ, where Aᵢ is the area taken from the Voronoi cell of station i</source>
        <translation>s = Σ Aᵢfᵢ / Σ Aᵢ, donde Aᵢ es el área tomada de la celda de Voronoi de la estación i</translation>
    </message>
    <message>
        <source>s = Σ L(x − i) L(y − j) fᵢⱼ / Σ L(x − i) L(y − j), L(d) = sinc(d) sinc(d/a) for |d| &lt; a = LOBES</source>
        <translation>s = Σ L(x − i) L(y − j) fᵢⱼ / Σ L(x − i) L(y − j), L(d) = sinc(d) sinc(d/a) para |d| &lt; a = LOBES</translation>
    </message>
    <message>
        <source>s = Σ aᵢⱼ xⁱyʲ, i, j ≤ 3, matching f, ∂f/∂x, ∂f/∂y and ∂²f/∂x∂y at the cell's corners</source>
        <translation>s = Σ aᵢⱼ xⁱyʲ, i, j ≤ 3, que reproduce f, ∂f/∂x, ∂f/∂y y ∂²f/∂x∂y en las esquinas de la celda</translation>
    </message>
    <message>
        <source>s = Σ fᵢⱼ Sᵢ(x) Sⱼ(y), where Sᵢ is the cubic spline that is 1 on line i and 0 on the others</source>
        <translation>s = Σ fᵢⱼ Sᵢ(x) Sⱼ(y), donde Sᵢ es el spline cúbico que vale 1 en la línea i y 0 en las demás</translation>
    </message>
    <message>
        <source>s = Σ fᵢⱼ ℓᵢ(x) ℓⱼ(y), ℓᵢ(x) = Π (x − xₖ)/(xᵢ − xₖ) over k ≠ i</source>
        <translation>s = Σ fᵢⱼ ℓᵢ(x) ℓⱼ(y), ℓᵢ(x) = Π (x − xₖ)/(xᵢ − xₖ) para k ≠ i</translation>
    </message>
    <message>
        <source>s = Σ qⱼₖ xʲyᵏ, j + k ≤ 5, matching the value and five derivatives at each corner, with a cubic slope across each edge</source>
        <translation>s = Σ qⱼₖ xʲyᵏ, j + k ≤ 5, que reproduce el valor y cinco derivadas en cada vértice, con pendiente transversal cúbica en cada arista</translation>
    </message>
    <message>
        <source>s = Σ wₖ φ(r) + a polynomial of DEGREE, with u = r / SHAPE and φ one of: thinplate r² ln r, linear r, cubic r³, quintic r⁵, polyharmonic4 r⁴ ln r, multiquadric √(1 + u²), inversemultiquadric 1 / √(1 + u²), gaussian exp(−u²)</source>
        <translation>s = Σ wₖ φ(r) + un polinomio de grado DEGREE, con u = r / SHAPE y φ una de estas: thinplate r² ln r, linear r, cubic r³, quintic r⁵, polyharmonic4 r⁴ ln r, multiquadric √(1 + u²), inversemultiquadric 1 / √(1 + u²), gaussian exp(−u²)</translation>
    </message>
    <message>
        <source>s = λ₁f₁ + λ₂f₂ + λ₃f₃, where λ are the barycentric coordinates in the triangle</source>
        <translation>s = λ₁f₁ + λ₂f₂ + λ₃f₃, donde λ son las coordenadas baricéntricas en el triángulo</translation>
    </message>
    <message>
        <source>s(u, v) = Σᵢ Σⱼ cᵢⱼ Bᵢ(u) Bⱼ(v), with Bᵢ(u) = C(d, i) uⁱ (1 − u)ᵈ⁻ⁱ</source>
        <translation>s(u, v) = Σᵢ Σⱼ cᵢⱼ Bᵢ(u) Bⱼ(v), con Bᵢ(u) = C(d, i) uⁱ (1 − u)ᵈ⁻ⁱ</translation>
    </message>
    <message>
        <source>s(x, y) = Σ cᵢⱼ xⁱ yʲ over i + j ≤ d</source>
        <translation>s(x, y) = Σ cᵢⱼ xⁱ yʲ para i + j ≤ d</translation>
    </message>
    <message>
        <source>sampling</source>
        <translation>muestreo</translation>
    </message>
    <message>
        <source>satellite</source>
        <translation>satélite</translation>
    </message>
    <message>
        <source>secondary</source>
        <translation>secundaria</translation>
    </message>
    <message>
        <source>semivariogram</source>
        <translation>semivariograma</translation>
    </message>
    <message>
        <source>sgs</source>
        <translation>sgs</translation>
    </message>
    <message>
        <source>shepard</source>
        <translation>shepard</translation>
    </message>
    <message>
        <source>sill</source>
        <translation>meseta</translation>
    </message>
    <message>
        <source>sinc</source>
        <translation>sinc</translation>
    </message>
    <message>
        <source>skewed</source>
        <translation>asimétrico</translation>
    </message>
    <message>
        <source>smooth</source>
        <translation>suave</translation>
    </message>
    <message>
        <source>smoothing</source>
        <translation>suavizado</translation>
    </message>
    <message>
        <source>snow</source>
        <translation>nieve</translation>
    </message>
    <message>
        <source>soil</source>
        <translation>suelo</translation>
    </message>
    <message>
        <source>soil type</source>
        <translation>tipo de suelo</translation>
    </message>
    <message>
        <source>soundings</source>
        <translation>sondeos</translation>
    </message>
    <message>
        <source>speed</source>
        <translation>velocidad</translation>
    </message>
    <message>
        <source>spike</source>
        <translation>pico</translation>
    </message>
    <message>
        <source>spline</source>
        <translation>spline</translation>
    </message>
    <message>
        <source>stacking</source>
        <translation>apilamiento</translation>
    </message>
    <message>
        <source>standard error</source>
        <translation>error estándar</translation>
    </message>
    <message>
        <source>stations</source>
        <translation>estaciones</translation>
    </message>
    <message>
        <source>stuck</source>
        <translation>atascado</translation>
    </message>
    <message>
        <source>successive correction</source>
        <translation>correcciones sucesivas</translation>
    </message>
    <message>
        <source>sum</source>
        <translation>suma</translation>
    </message>
    <message>
        <source>surface</source>
        <translation>superficie</translation>
    </message>
    <message>
        <source>temperature</source>
        <translation>temperatura</translation>
    </message>
    <message>
        <source>tension</source>
        <translation>tensión</translation>
    </message>
    <message>
        <source>text that is not a number</source>
        <translation>texto que no es un número</translation>
    </message>
    <message>
        <source>the connection is closed</source>
        <translation>la conexión está cerrada</translation>
    </message>
    <message>
        <source>the layer's own units</source>
        <translation>las unidades propias de la capa</translation>
    </message>
    <message>
        <source>the path of a file</source>
        <translation>la ruta de un archivo</translation>
    </message>
    <message>
        <source>the readings have no TIME_FIELD</source>
        <translation>las lecturas no tienen TIME_FIELD</translation>
    </message>
    <message>
        <source>their limit</source>
        <translation>su límite</translation>
    </message>
    <message>
        <source>thiessen</source>
        <translation>thiessen</translation>
    </message>
    <message>
        <source>thin plate</source>
        <translation>placa delgada</translation>
    </message>
    <message>
        <source>thinplate bends least and suits most data. linear is safest in gaps; the higher powers and the kernels with a shape suit smooth data with little noise.</source>
        <translation>thinplate es el que menos se curva y conviene a casi todos los datos. linear es el más seguro en los huecos; las potencias mayores y los núcleos con parámetro de forma convienen a datos suaves con poco ruido.</translation>
    </message>
    <message>
        <source>threshold</source>
        <translation>umbral</translation>
    </message>
    <message>
        <source>time series</source>
        <translation>serie temporal</translation>
    </message>
    <message>
        <source>time steps</source>
        <translation>pasos de tiempo</translation>
    </message>
    <message>
        <source>topo to raster</source>
        <translation>de topo a ráster</translation>
    </message>
    <message>
        <source>total</source>
        <translation>total</translation>
    </message>
    <message>
        <source>tps</source>
        <translation>tps</translation>
    </message>
    <message>
        <source>trend</source>
        <translation>tendencia</translation>
    </message>
    <message>
        <source>triangulated irregular network</source>
        <translation>red de triángulos irregulares</translation>
    </message>
    <message>
        <source>triangulation</source>
        <translation>triangulación</translation>
    </message>
    <message>
        <source>true or false</source>
        <translation>true o false</translation>
    </message>
    <message>
        <source>uncertainty</source>
        <translation>incertidumbre</translation>
    </message>
    <message>
        <source>units of the kernel</source>
        <translation>unidades del núcleo</translation>
    </message>
    <message>
        <source>value units</source>
        <translation>unidades del valor</translation>
    </message>
    <message>
        <source>value units²</source>
        <translation>unidades del valor²</translation>
    </message>
    <message>
        <source>variance adds to the stations. regular, chebyshev (closer towards the edges) and halton lay out a new network. auto is variance with stations, else regular.</source>
        <translation>variance amplía las estaciones existentes. regular, chebyshev (más denso hacia los bordes) y halton trazan una red nueva. auto es variance si hay estaciones; si no, regular.</translation>
    </message>
    <message>
        <source>variogram</source>
        <translation>variograma</translation>
    </message>
    <message>
        <source>vector</source>
        <translation>vector</translation>
    </message>
    <message>
        <source>voronoi</source>
        <translation>voronoi</translation>
    </message>
    <message>
        <source>watershed</source>
        <translation>cuenca hidrográfica</translation>
    </message>
    <message>
        <source>weather</source>
        <translation>tiempo</translation>
    </message>
    <message>
        <source>weighted</source>
        <translation>ponderado</translation>
    </message>
    <message>
        <source>weighted mean</source>
        <translation>media ponderada</translation>
    </message>
    <message>
        <source>wind</source>
        <translation>viento</translation>
    </message>
    <message>
        <source>wrong sign</source>
        <translation>signo equivocado</translation>
    </message>
    <message>
        <source>x and y must be numbers of the same shape.</source>
        <translation>x e y deben ser números con la misma forma.</translation>
    </message>
    <message>
        <source>x, y and values must have the same length.</source>
        <translation>x, y y values deben tener la misma longitud.</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>sí</translation>
    </message>
    <message>
        <source>z = fₖ of the station k with the least distance r</source>
        <translation>z = fₖ de la estación k a menor distancia r</translation>
    </message>
    <message>
        <source>z = Σ wₖ fₖ / Σ wₖ, with w = 1 / r^POWER</source>
        <translation>z = Σ wₖ fₖ / Σ wₖ, con w = 1 / r^POWER</translation>
    </message>
    <message>
        <source>z = φ(y* + u − u*), where u is a random field with the scores' variogram, * is kriging from the stations, and φ turns scores into values</source>
        <translation>z = φ(y* + u − u*), donde u es un campo aleatorio con el variograma de los valores normalizados, * es el kriging desde las estaciones y φ los convierte en valores</translation>
    </message>
    <message>
        <source>z(x) = Σ wₖ zₖ(x), with wₖ ≥ 0 and Σ wₖ = 1 chosen for the least leave-one-out squared error, plus a penalty on Σ wₖ²</source>
        <translation>z(x) = Σ wₖ zₖ(x), con wₖ ≥ 0 y Σ wₖ = 1 elegidos para minimizar el error cuadrático dejando una fuera, más una penalización de Σ wₖ²</translation>
    </message>
    <message>
        <source>z* = c₀ + Σ cₚ Hₚ*, where Hₚ* is simple kriging of Hₚ(y) with correlation ρ(h)ᵖ</source>
        <translation>z* = c₀ + Σ cₚ Hₚ*, donde Hₚ* es el kriging simple de Hₚ(y) con correlación ρ(h)ᵖ</translation>
    </message>
    <message>
        <source>z* = m + Σ λᵢ (zᵢ − m), with Σⱼ λⱼ C(xᵢ − xⱼ) = C(xᵢ − x)</source>
        <translation>z* = m + Σ λᵢ (zᵢ − m), con Σⱼ λⱼ C(xᵢ − xⱼ) = C(xᵢ − x)</translation>
    </message>
    <message>
        <source>z* = Σ λᵢ zᵢ + Σₖ Σⱼ νₖⱼ yₖⱼ of least variance, with Σ λᵢ = 1 and Σⱼ νₖⱼ = 0 for each second variable yₖ</source>
        <translation>z* = Σ λᵢ zᵢ + Σₖ Σⱼ νₖⱼ yₖⱼ de varianza mínima, con Σ λᵢ = 1 y Σⱼ νₖⱼ = 0 para cada variable secundaria yₖ</translation>
    </message>
    <message>
        <source>z* = Σ λᵢ zᵢ of least variance, with Σ λᵢ fₖ(xᵢ) = fₖ(x) for each term fₖ of the drift</source>
        <translation>z* = Σ λᵢ zᵢ de varianza mínima, con Σ λᵢ fₖ(xᵢ) = fₖ(x) para cada término fₖ de la deriva</translation>
    </message>
    <message>
        <source>z* = Σ λᵢ zᵢ, with Σ λᵢ = 1 and Σⱼ λⱼ γ(xᵢ − xⱼ) + μ = γ(xᵢ − x); γ(h) = NUGGET + PSILL · g(h / RANGE)</source>
        <translation>z* = Σ λᵢ zᵢ, con Σ λᵢ = 1 y Σⱼ λⱼ γ(xᵢ − xⱼ) + μ = γ(xᵢ − x); γ(h) = NUGGET + PSILL · g(h / RANGE)</translation>
    </message>
    <message>
        <source>z* = ∫ φ(y* + σ u) g(u) du, where φ turns scores into values, y* and σ come from simple kriging, and g is the normal density</source>
        <translation>z* = ∫ φ(y* + σ u) g(u) du, donde φ convierte puntuaciones en valores, y* y σ proceden del kriging simple, y g es la densidad normal</translation>
    </message>
    <message>
        <source>zonal statistics</source>
        <translation>estadísticas de zona</translation>
    </message>
    <message>
        <source>{count} days</source>
        <translation>{count} días</translation>
    </message>
    <message>
        <source>{count} fills are at an hour of the day or a time of year for which no station has any reading, so the score says nothing about them. Lower MAX_GAP to keep them empty.</source>
        <translation>{count} rellenos caen en una hora del día o una época del año de la que ninguna estación tiene lecturas, así que la validación no dice nada de ellos. Reduzca MAX_GAP para dejarlos vacíos.</translation>
    </message>
    <message>
        <source>{count} hours</source>
        <translation>{count} horas</translation>
    </message>
    <message>
        <source>{count} minutes</source>
        <translation>{count} minutos</translation>
    </message>
    <message>
        <source>{count} months</source>
        <translation>{count} meses</translation>
    </message>
    <message>
        <source>{count} of its bands have no date</source>
        <translation>{count} de sus bandas no tienen fecha</translation>
    </message>
    <message>
        <source>{count} of its bands have the date {date}</source>
        <translation>{count} de sus bandas tienen la fecha {date}</translation>
    </message>
    <message>
        <source>{count} readings look like spikes or a stuck sensor, at {stations}. They are kept, and may spoil the fills near them. Run checkstations first, and fill its output.</source>
        <translation>{count} lecturas parecen picos o de un sensor atascado, en {stations}. Se conservan, y pueden estropear los rellenos cercanos. Ejecute primero checkstations y rellene su salida.</translation>
    </message>
    <message>
        <source>{count} seconds</source>
        <translation>{count} segundos</translation>
    </message>
    <message>
        <source>{count} stations lie almost on top of another, so the system was regularised: the map passes between their values instead of through each. Merge them if they are one site.</source>
        <translation>{count} estaciones están casi encima de otra, así que el sistema se regularizó: el mapa pasa entre sus valores y no por cada uno. Fusiónelas si son un mismo sitio.</translation>
    </message>
    <message>
        <source>{count} values stay empty, in gaps of more than {steps} steps that would be filled with no neighbour's help. Set MAX_GAP to fill them anyway.</source>
        <translation>{count} valores quedan vacíos, en huecos de más de {steps} pasos que se rellenarían sin ayuda de ninguna vecina. Indique MAX_GAP para rellenarlos de todos modos.</translation>
    </message>
    <message>
        <source>{count} values stay empty, since no neighbour reports then and rain can't be told from the readings before and after. Set MAX_GAP to fill them anyway.</source>
        <translation>{count} valores quedan vacíos, porque ninguna vecina tiene datos entonces y la lluvia no se deduce de las lecturas anteriores y posteriores. Indique MAX_GAP para rellenarlos de todos modos.</translation>
    </message>
    <message>
        <source>{count} values stay empty, since this METHOD can't reach them: a curve needs a reading on each side, and a map method a neighbour in range. METHOD auto needs neither.</source>
        <translation>{count} valores quedan vacíos, porque este METHOD no los alcanza: una curva necesita una lectura a cada lado, y un método espacial, una vecina a su alcance. METHOD auto no necesita ninguna de las dos.</translation>
    </message>
    <message>
        <source>{count} years</source>
        <translation>{count} años</translation>
    </message>
    <message>
        <source>{count}: {reason} (row {rows}).</source>
        <translation>{count}: {reason} (fila {rows}).</translation>
    </message>
    <message>
        <source>{count}: {reason} (rows {rows}).</source>
        <translation>{count}: {reason} (filas {rows}).</translation>
    </message>
    <message>
        <source>{dates} at {stations}</source>
        <translation>{dates} en {stations}</translation>
    </message>
    <message>
        <source>{field} can't be negative, and has {value:g} (rows {rows}). If that is a code, list it in MISSING_VALUES.</source>
        <translation>{field} no puede ser negativo, y tiene {value:g} (filas {rows}). Si es un código, indíquelo en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>{field} has many values outside 0 to 360. Give degrees clockwise from north.</source>
        <translation>{field} tiene muchos valores fuera de 0 a 360. Indique grados en sentido horario desde el norte.</translation>
    </message>
    <message>
        <source>{field} has no negative number, but {beside} seems to say west or south. If so the map is mirrored: give those coordinates a minus sign.</source>
        <translation>{field} no tiene ningún número negativo, pero {beside} parece indicar oeste o sur. Si es así, el mapa está reflejado: ponga signo menos a esas coordenadas.</translation>
    </message>
    <message>
        <source>{field} has non-detects, and no reading that suggests their limit. Give DETECTION_LIMIT.</source>
        <translation>{field} tiene no detectados, y ninguna lectura que sugiera su límite. Indique DETECTION_LIMIT.</translation>
    </message>
    <message>
        <source>{field} has texts that are no direction ({texts}), so only those rows' speeds are used.</source>
        <translation>{field} tiene textos que no son una dirección ({texts}), así que de esas filas solo se usa la velocidad.</translation>
    </message>
    <message>
        <source>{field} holds months without a year, so the bands have no dates.</source>
        <translation>{field} contiene meses sin año, así que las bandas no tienen fecha.</translation>
    </message>
    <message>
        <source>{field} holds neither degrees nor compass points. Check DIRECTION_FIELD.</source>
        <translation>{field} no contiene grados ni rumbos. Revise DIRECTION_FIELD.</translation>
    </message>
    <message>
        <source>{field} holds standard errors, which can't be negative (rows {rows}). If that is a code, list it in MISSING_VALUES.</source>
        <translation>{field} contiene errores estándar, que no pueden ser negativos (filas {rows}). Si es un código, indíquelo en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>{field} holds {codes}, far from its other values. If that means no reading, give it in MISSING_VALUES.</source>
        <translation>{field} contiene {codes}, lejos de sus demás valores. Si eso significa dato faltante, indíquelo en MISSING_VALUES.</translation>
    </message>
    <message>
        <source>{field} looks like compass degrees. If so, set TRANSFORM=direction: otherwise the map passes through south between 350° and 10°.</source>
        <translation>{field} parece una dirección en grados. Si lo es, indique TRANSFORM=direction: de lo contrario, el mapa pasa por el sur entre 350° y 10°.</translation>
    </message>
    <message>
        <source>{file} is damaged or altered: its checksum is not the expected one.</source>
        <translation>{file} está dañado o alterado: su suma de verificación no es la esperada.</translation>
    </message>
    <message>
        <source>{first} and {count:,} more</source>
        <translation>{first} y {count:,} más</translation>
    </message>
    <message>
        <source>{first} and {second} are the same file. Give each its own.</source>
        <translation>{first} y {second} son el mismo archivo. Dé a cada uno el suyo.</translation>
    </message>
    <message>
        <source>{flagged:,} of {checked:,} readings are flagged. None was deleted.</source>
        <translation>Se marcaron {flagged:,} de {checked:,} lecturas. No se borró ninguna.</translation>
    </message>
    <message>
        <source>{folder} cannot be written: {reason}. Close any other QGIS, and check that the disk has room.</source>
        <translation>No se puede escribir en {folder}: {reason}. Cierre cualquier otro QGIS y compruebe que queda espacio en el disco.</translation>
    </message>
    <message>
        <source>{index} doesn't offer {file}.</source>
        <translation>{index} no ofrece {file}.</translation>
    </message>
    <message>
        <source>{method} has the lowest RMSE, {rmse:.4g}.</source>
        <translation>{method} tiene el menor RMSE, {rmse:.4g}.</translation>
    </message>
    <message>
        <source>{method} has the lowest error to expect in a map's cells, {map_rmse:.4g}.</source>
        <translation>{method} tiene el menor error esperable en las celdas de un mapa, {map_rmse:.4g}.</translation>
    </message>
    <message>
        <source>{method} is not ranked. {reason}</source>
        <translation>{method} no se clasifica. {reason}</translation>
    </message>
    <message>
        <source>{n:,} readings were held out ({scheme}) and predicted from the rest. The typical error is {rmse:.3g}, against {rmse_of_mean:.3g} for the mean alone.</source>
        <translation>Se apartaron {n:,} lecturas ({scheme}) y se predijeron a partir del resto. El error típico es {rmse:.3g}, frente a {rmse_of_mean:.3g} con la media sola.</translation>
    </message>
    <message>
        <source>{name} ({label}) is needed.</source>
        <translation>Falta {name} ({label}).</translation>
    </message>
    <message>
        <source>{name} has no CRS, and is taken to be in the stations'.</source>
        <translation>{name} no tiene SRC, y se supone que está en el de las estaciones.</translation>
    </message>
    <message>
        <source>{name} has no meaning for directions. Leave it empty.</source>
        <translation>{name} no tiene sentido con direcciones. Déjelo vacío.</translation>
    </message>
    <message>
        <source>{name} has no polygon with an area. Give a polygon layer.</source>
        <translation>{name} no tiene ningún polígono con área. Indique una capa de polígonos.</translation>
    </message>
    <message>
        <source>{name} has the name of the map's sidecar. Give it another.</source>
        <translation>{name} tiene el nombre del archivo auxiliar del mapa. Póngale otro.</translation>
    </message>
    <message>
        <source>{name} is far from every station. Check the CRS of both, and set SOURCE_CRS if the stations have none.</source>
        <translation>{name} está lejos de todas las estaciones. Revise el SRC de ambos e indique SOURCE_CRS si las estaciones no tienen.</translation>
    </message>
    <message>
        <source>{name} is far from every station. On the map, in {unit}, it spans {area} and the stations span {stations} (west, east, south, north). Check the CRS of both.</source>
        <translation>{name} está lejos de todas las estaciones. En el mapa, en {unit}, abarca {area} y las estaciones abarcan {stations} (oeste, este, sur, norte). Revise el SRC de ambos.</translation>
    </message>
    <message>
        <source>{name} is ignored, because MATCH_RASTER sets the grid.</source>
        <translation>Se ignora {name}, porque MATCH_RASTER define la cuadrícula.</translation>
    </message>
    <message>
        <source>{name} is read in {crs}, but its coordinates are not degrees. Assign it the CRS that it is really in.</source>
        <translation>{name} se lee en {crs}, pero sus coordenadas no son grados. Asígnele el SRC en el que realmente está.</translation>
    </message>
    <message>
        <source>{name} is {theirs} there and {ours} here</source>
        <translation>{name} es {theirs} allí y {ours} aquí</translation>
    </message>
    <message>
        <source>{name} is {times:,.0f} times as wide as the stations are spread, so nearly all of it is extrapolated. Narrow it if that was not meant.</source>
        <translation>{name} es {times:,.0f} veces más ancho que la zona de las estaciones, así que casi todo se extrapola. Redúzcalo si no era su intención.</translation>
    </message>
    <message>
        <source>{name} is “{text}”. Give a year such as 1991, or a date such as 1991-01-01.</source>
        <translation>{name} es «{text}». Indique un año como 1991 o una fecha como 1991-01-01.</translation>
    </message>
    <message>
        <source>{name} is “{value}”, but must be {expected}.</source>
        <translation>{name} es «{value}», pero debe ser {expected}.</translation>
    </message>
    <message>
        <source>{name} lies outside the stations, so the whole map is extrapolated.</source>
        <translation>{name} queda fuera de las estaciones, así que todo el mapa es una extrapolación.</translation>
    </message>
    <message>
        <source>{name} lies where the map's CRS cannot show it. Check its CRS.</source>
        <translation>{name} está donde el SRC del mapa no puede representarlo. Revise su SRC.</translation>
    </message>
    <message>
        <source>{name} must be a file, not a table in a database.</source>
        <translation>{name} debe ser un archivo, no una tabla de una base de datos.</translation>
    </message>
    <message>
        <source>{name} must be lines or polygons, and {table} has none.</source>
        <translation>{name} debe contener líneas o polígonos, y {table} no los tiene.</translation>
    </message>
    <message>
        <source>{name} must be numbers.</source>
        <translation>{name} debe contener números.</translation>
    </message>
    <message>
        <source>{name} must be points or a table, and “{layer}” holds polygons. Make points of them first, with Centroids or Extract vertices.</source>
        <translation>{name} debe ser de puntos o una tabla, y «{layer}» contiene polígonos. Conviértalos antes en puntos, con Centroides o Extraer vértices.</translation>
    </message>
    <message>
        <source>{name} must be polygons, and “{layer}” has none.</source>
        <translation>{name} debe contener polígonos, y «{layer}» no tiene ninguno.</translation>
    </message>
    <message>
        <source>{name} must have a value, or a row of them, for each point.</source>
        <translation>{name} debe tener un valor, o una fila de valores, por cada punto.</translation>
    </message>
    <message>
        <source>{name} was ignored: it is no parameter of {algorithm}.</source>
        <translation>Se ignoró {name}: no es un parámetro de {algorithm}.</translation>
    </message>
    <message>
        <source>{name}: arrows</source>
        <translation>{name}: flechas</translation>
    </message>
    <message>
        <source>{name}: chance</source>
        <translation>{name}: probabilidad</translation>
    </message>
    <message>
        <source>{name}: checked</source>
        <translation>{name}: revisado</translation>
    </message>
    <message>
        <source>{name}: direction</source>
        <translation>{name}: dirección</translation>
    </message>
    <message>
        <source>{name}: filled bands</source>
        <translation>{name}: franjas rellenas</translation>
    </message>
    <message>
        <source>{name}: gaps filled</source>
        <translation>{name}: huecos rellenados</translation>
    </message>
    <message>
        <source>{name}: isolines</source>
        <translation>{name}: isolíneas</translation>
    </message>
    <message>
        <source>{name}: methods compared</source>
        <translation>{name}: comparación de métodos</translation>
    </message>
    <message>
        <source>{name}: predictions</source>
        <translation>{name}: predicciones</translation>
    </message>
    <message>
        <source>{name}: residuals</source>
        <translation>{name}: residuos</translation>
    </message>
    <message>
        <source>{name}: standard error</source>
        <translation>{name}: error estándar</translation>
    </message>
    <message>
        <source>{name}: there is no file or vector layer “{source}”.</source>
        <translation>{name}: no existe el archivo ni la capa vectorial «{source}».</translation>
    </message>
    <message>
        <source>{name}: variogram</source>
        <translation>{name}: variograma</translation>
    </message>
    <message>
        <source>{name}: “{source}” can't be opened. {cause}</source>
        <translation>{name}: no se puede abrir «{source}». {cause}</translation>
    </message>
    <message>
        <source>{parameter} is “{name}”, but {table} has no such field. Its fields are: {fields}.</source>
        <translation>{parameter} es «{name}», pero {table} no tiene ese campo. Sus campos son: {fields}.</translation>
    </message>
    <message>
        <source>{parameter} is “{name}”, which could be any of these fields of {table}: {fields}. Give the exact name.</source>
        <translation>{parameter} es «{name}», que podría ser cualquiera de estos campos de {table}: {fields}. Indique el nombre exacto.</translation>
    </message>
    <message>
        <source>{path} can't be read: {cause}.</source>
        <translation>No se puede leer {path}: {cause}.</translation>
    </message>
    <message>
        <source>{path} cannot be written: {reason}. {cure}</source>
        <translation>No se puede escribir {path}: {reason}. {cure}</translation>
    </message>
    <message>
        <source>{path} has {count} bands for {date}, as of several levels or variables. Extract one first.</source>
        <translation>{path} tiene {count} bandas para {date}, como si hubiera varios niveles o variables. Extraiga antes una.</translation>
    </message>
    <message>
        <source>{path} holds several layers ({layers}), and an output replaces the whole file. Give it another name.</source>
        <translation>{path} contiene varias capas ({layers}), y una salida reemplaza el archivo entero. Déle otro nombre.</translation>
    </message>
    <message>
        <source>{path} is not a series of dated maps made by Isofield, so APPEND can't add to it. Give the output another name.</source>
        <translation>{path} no es una serie de mapas con fecha hecha por Isofield, así que APPEND no puede ampliarla. Dé otro nombre a la salida.</translation>
    </message>
    <message>
        <source>{path} is the style of a vector layer, so the map's is not written.</source>
        <translation>{path} es el estilo de una capa vectorial, así que no se escribe el del mapa.</translation>
    </message>
    <message>
        <source>{path} was missing or unreadable, so it lacks the earlier dates.</source>
        <translation>{path} faltaba o no se podía leer, así que carece de las fechas anteriores.</translation>
    </message>
    <message>
        <source>{path} would have more rows than a spreadsheet holds. Use .csv or .gpkg.</source>
        <translation>{path} tendría más filas de las que admite una hoja de cálculo. Use .csv o .gpkg.</translation>
    </message>
    <message>
        <source>{share:.0%} of the map is further from the stations than any test could be, so its error may well be larger than MAP_RMSE.</source>
        <translation>El {share:.0%} del mapa está más lejos de las estaciones de lo que pudo estar ninguna prueba, así que su error bien puede superar MAP_RMSE.</translation>
    </message>
    <message>
        <source>{station} by {size:+.2g} from {date}</source>
        <translation>{station} en {size:+.2g} desde {date}</translation>
    </message>
    <message>
        <source>{table} can't be read as a layer or table: {cause}</source>
        <translation>No se puede leer {table} como capa ni como tabla: {cause}</translation>
    </message>
    <message>
        <source>{table} can't be read as a table. Look for a quotation mark that is never closed. ({cause})</source>
        <translation>No se puede leer {table} como tabla. Busque unas comillas sin cerrar. ({cause})</translation>
    </message>
    <message>
        <source>{table} counts its dates from 1904, and they are read so.</source>
        <translation>{table} cuenta sus fechas desde 1904, y así se leen.</translation>
    </message>
    <message>
        <source>{table} has more than one field called {field}, and the first was read. For the second, give the name {other}; or rename them.</source>
        <translation>{table} tiene más de un campo llamado {field}, y se leyó el primero. Para el segundo, indique el nombre {other}; o cámbieles el nombre.</translation>
    </message>
    <message>
        <source>{table} has more than {limit:,} rows or readings, which is the limit. Split it by area or by period, or thin it.</source>
        <translation>{table} tiene más de {limit:,} filas o lecturas, que es el límite. Divídala por área o por período, o reduzca su densidad.</translation>
    </message>
    <message>
        <source>{table} has no layer or sheet “{layer}”. It has: {layers}.</source>
        <translation>{table} no tiene la capa u hoja «{layer}». Tiene: {layers}.</translation>
    </message>
    <message>
        <source>{table} has no points, and no coordinate fields with usual names. Choose X_FIELD and Y_FIELD among its fields ({fields}), or give the positions in STATIONS.</source>
        <translation>{table} no tiene puntos ni campos de coordenadas con nombres habituales. Elija X_FIELD e Y_FIELD entre sus campos ({fields}), o indique las posiciones en STATIONS.</translation>
    </message>
    <message>
        <source>{table} has no rows.</source>
        <translation>{table} no tiene filas.</translation>
    </message>
    <message>
        <source>{table} has no usable reading. Check FIELD and MISSING_VALUES.</source>
        <translation>{table} no tiene ninguna lectura utilizable. Revise FIELD y MISSING_VALUES.</translation>
    </message>
    <message>
        <source>{table} holds several layers or sheets ({layers}), and {layer} was read. For another, add |layername=NAME to the path.</source>
        <translation>{table} contiene varias capas u hojas ({layers}), y se leyó {layer}. Para usar otra, añada |layername=NOMBRE a la ruta.</translation>
    </message>
    <message>
        <source>{table} is empty.</source>
        <translation>{table} no tiene contenido.</translation>
    </message>
    <message>
        <source>{table} is joined to {places} by {field} = {other}.</source>
        <translation>{table} se une a {places} por {field} = {other}.</translation>
    </message>
    <message>
        <source>{table} is not a text file. Give it the right ending, such as .xlsx.</source>
        <translation>{table} no es un archivo de texto. Póngale la extensión correcta, como .xlsx.</translation>
    </message>
    <message>
        <source>{table} is read as Windows-1252. If its names look garbled, set ENCODING.</source>
        <translation>{table} se lee como Windows-1252. Si sus nombres se ven mal, indique ENCODING.</translation>
    </message>
    <message>
        <source>{table} looks like rain that is listed only when it fell: it has hardly any 0, and no row for {share:.0%} of the steps. Set ABSENT=zero if an absent row means no rain, or ABSENT=missing if it means no reading.</source>
        <translation>{table} parece lluvia anotada solo cuando cayó: casi no tiene ceros y le faltan filas en el {share:.0%} de los pasos. Ponga ABSENT=zero si una fila ausente significa que no llovió, o ABSENT=missing si significa que no hay lectura.</translation>
    </message>
    <message>
        <source>{table} must hold points, but row {row} is a {kind}. Make points first, for example with Centroids or Extract vertices.</source>
        <translation>{table} debe contener puntos, pero la fila {row} es de tipo {kind}. Genere primero puntos, por ejemplo con Centroides o Extraer vértices.</translation>
    </message>
    <message>
        <source>{text} Stations: {stations}.</source>
        <translation>{text} Estaciones: {stations}.</translation>
    </message>
    <message>
        <source>{value:.6g} at the station {station} (expected {estimate:.4g})</source>
        <translation>{value:.6g} en la estación {station} (se esperaba {estimate:.4g})</translation>
    </message>
    <message>
        <source>{value:.6g} at the station {station} (the map has {mapped:.4g})</source>
        <translation>{value:.6g} en la estación {station} (el mapa tiene {mapped:.4g})</translation>
    </message>
    <message>
        <source>{x} and {y} hold whole degrees, so the fields after them ({fields}) are read as their minutes and any seconds. If they are something else, set DEGREE_FORMAT=decimal.</source>
        <translation>{x} e {y} contienen grados enteros, así que los campos que los siguen ({fields}) se leen como sus minutos y, si los hay, segundos. Si son otra cosa, use DEGREE_FORMAT=decimal.</translation>
    </message>
    <message>
        <source>{x} is read as the easting, but in {crs} surveyors call the northing X. If this table does, the map is in the wrong place: set X_FIELD to {y} and Y_FIELD to {x}. If not, name the fields easting and northing.</source>
        <translation>{x} se lee como el este, pero en {crs} los topógrafos llaman X al norte. Si esta tabla lo hace, el mapa está en otro lugar: ponga X_FIELD en {y} e Y_FIELD en {x}. Si no, llame a los campos easting y northing.</translation>
    </message>
    <message>
        <source>γ(h) = Σ (zᵢ − zⱼ)² / 2N, over the N pairs about h apart</source>
        <translation>γ(h) = Σ (zᵢ − zⱼ)² / 2N, sobre los N pares separados aproximadamente por h</translation>
    </message>
    <message>
        <source>“{auto}” is often more accurate, and “{compare}” tells whether it is here.</source>
        <translation>«{auto}» suele ser más exacta, y «{compare}» dice si lo es aquí.</translation>
    </message>
    <message>
        <source>“{crs}” is not a CRS for maps. Give a geographic or a projected one.</source>
        <translation>«{crs}» no es un SRC para mapas. Indique uno geográfico o proyectado.</translation>
    </message>
    <message>
        <source>“{crs}” is not a known CRS. Give a code such as EPSG:4326, or WKT.</source>
        <translation>«{crs}» no es un SRC conocido. Indique un código como EPSG:4326, o WKT.</translation>
    </message>
    <message>
        <source>“{field}” agrees with its raster at only {share:.0%} of the stations. Check that both use the same codes, and that CLASS_FIELDS are in the order of CLASS_COVARIATES.</source>
        <translation>«{field}» coincide con su ráster solo en el {share:.0%} de las estaciones. Compruebe que ambos usan los mismos códigos, y que CLASS_FIELDS sigue el orden de CLASS_COVARIATES.</translation>
    </message>
    <message>
        <source>“{field}” differs from its raster by about {gap:.4g} at the stations. Check that both have the same unit, and that COVARIATE_FIELDS are in the order of COVARIATES.</source>
        <translation>«{field}» difiere de su ráster en alrededor de {gap:.4g} en las estaciones. Compruebe que ambos tengan la misma unidad y que COVARIATE_FIELDS siga el orden de COVARIATES.</translation>
    </message>
    <message>
        <source>“{field}” has {count:,} different values, and a map of classes takes at most {limit}. If they are measurements, use auto. If they are classes, merge the rare ones.</source>
        <translation>«{field}» tiene {count:,} valores distintos, y un mapa de clases admite como máximo {limit}. Si son mediciones, use auto. Si son clases, agrupe las raras.</translation>
    </message>
    <message>
        <source>“{field}” has {count:,} different values, too many for classes. If they are amounts, give it in COVARIATE_FIELDS.</source>
        <translation>«{field}» tiene {count:,} valores distintos, demasiados para ser clases. Si son cantidades, indíquelo en COVARIATE_FIELDS.</translation>
    </message>
    <message>
        <source>“{field}” is both FIELD and a covariate. Choose another.</source>
        <translation>«{field}» es a la vez FIELD y una covariable. Elija otro.</translation>
    </message>
    <message>
        <source>“{field}” is both FIELD and one of SECONDARY_FIELDS. Choose another.</source>
        <translation>«{field}» es a la vez FIELD y uno de SECONDARY_FIELDS. Elija otro.</translation>
    </message>
    <message>
        <source>“{field}” needs readings that vary, at {count} places or more. Take it out of SECONDARY_FIELDS.</source>
        <translation>«{field}» necesita lecturas que varíen, en {count} lugares o más. Quítelo de SECONDARY_FIELDS.</translation>
    </message>
    <message>
        <source>“{name}” is not a raster file. Export it as a GeoTIFF first.</source>
        <translation>«{name}» no es un archivo ráster. Expórtelo primero como GeoTIFF.</translation>
    </message>
    <message>
        <source>“{name}” is not used: it needs two classes with {count} stations each, which the other covariates don't already tell apart. If it holds amounts, give it in COVARIATES.</source>
        <translation>«{name}» no se usa: necesita dos clases con {count} estaciones cada una, que las demás covariables no distingan ya. Si contiene cantidades, indíquelo en COVARIATES.</translation>
    </message>
    <message>
        <source>“{text}” in field {field}, row {row}, is ambiguous: its mark may be a decimal one or may separate thousands. Set DECIMAL to point or comma.</source>
        <translation>«{text}», en el campo {field}, fila {row}, es ambiguo: su separador puede ser decimal o de miles. Ponga DECIMAL en point o comma.</translation>
    </message>
</context>
</TS>
